// Loads the built package, as a user's worker would.
import { parentPort, workerData } from 'node:worker_threads';
import * as indexes from '@stralg/suffix-array';

parentPort.postMessage(workerData.map(([name, bytes]) => indexes[name].fromBytes(bytes).findAll('GATTA')));

// A thread that seals one segment. It then ends, which gives its memory back at once: WebAssembly's cannot shrink.
import { parentPort, workerData } from 'node:worker_threads';
import { sealSegment } from './seal.js';

const sealed = sealSegment(workerData);
parentPort!.postMessage(sealed, [sealed.pages.buffer, sealed.shard.buffer] as ArrayBuffer[]);

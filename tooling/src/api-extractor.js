// Rolls a library's types into dist/index.d.ts, and writes its API report to build/api/.
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { INTERNAL } from './internal.js';

export function extractApi() {
  mkdirSync('build/api', { recursive: true });
  const inReport = { logLevel: ExtractorLogLevel.Warning, addToApiReportFile: true };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve(),
      mainEntryPointFilePath: 'build/tsc/index.d.ts',
      compiler: { tsconfigFilePath: 'tsconfig.json' },
      bundledPackages: [INTERNAL],
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: '<unscopedPackageName>',
        reportFolder: 'build/api',
        reportTempFolder: 'build/api-temp',
      },
      dtsRollup: { enabled: true, untrimmedFilePath: '', publicTrimmedFilePath: 'dist/index.d.ts' },
      messages: {
        extractorMessageReporting: {
          default: inReport,
          'ae-missing-release-tag': { logLevel: ExtractorLogLevel.None },
          'ae-undocumented': { logLevel: ExtractorLogLevel.None },
        },
        tsdocMessageReporting: { default: inReport },
      },
    },
  });
  const { succeeded } = Extractor.invoke(config, {
    localBuild: true,
    messageCallback(message) {
      // Notices about the report file; api-reports.js compares it with the committed one.
      if (message.messageId.startsWith('console-')) message.handled = true;
    },
  });
  if (!succeeded) throw new Error('api-extractor failed');
}

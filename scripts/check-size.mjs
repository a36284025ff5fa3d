// Fails when what Logpane adds to an app, minified and gzipped, is past its ceiling.
import { bundleSize, CONSOLE_ONLY, DEFAULT_SETUP } from './bundle-size.mjs';

const APPS = [
  { name: 'logpane/api', code: `import { getLogger } from 'logpane/api'; getLogger('a').info('b');`, ceiling: 1000 },
  { name: 'configure, getLogger and the console appender', code: CONSOLE_ONLY, ceiling: 13_500 },
  { name: 'defaultSetup()', code: DEFAULT_SETUP, ceiling: 22_950 },
  {
    name: 'acceptRecordingLinks()',
    code: `import { acceptRecordingLinks } from 'logpane/panel'; acceptRecordingLinks();`,
    // Vite gives an app its preload helper, of 0.9 kB, with the first import() of any module.
    beside: `import('logpane/api');`,
    ceiling: 1000,
  },
  {
    name: 'loadConfiguration()',
    code: `import { loadConfiguration } from 'logpane/config'; loadConfiguration('/log4j2.xml');`,
    ceiling: 80_500,
  },
];

for (const { name, code, beside, ceiling } of APPS) {
  const bytes = beside ? (await bundleSize(code + beside)) - (await bundleSize(beside)) : await bundleSize(code);
  console.log(`${name}: ${bytes} bytes, ceiling ${ceiling}${bytes > ceiling ? ', too large' : ''}`);
  if (bytes > ceiling) process.exitCode = 1;
}

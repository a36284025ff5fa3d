import { readFileSync } from 'node:fs';
import { test } from '@playwright/test';
import { bundleSize, CONSOLE_ONLY, DEFAULT_SETUP } from '../../scripts/bundle-size.mjs';
import { verdict } from './support.ts';

/** The least app that logs a line with each. None is run. */
const PEERS = {
  loglevel: `import log from 'loglevel'; log.info('started');`,
  consola: `import { consola } from 'consola/browser'; consola.info('started');`,
  pino: `import pino from 'pino'; pino().info('started');`,
  tslog: `import { Logger } from 'tslog'; new Logger().info('started');`,
  log4javascript: `import log4javascript from 'log4javascript'; log4javascript.getDefaultLogger().info('started');`,
  '@logtape/logtape': `import { configureSync, getConsoleSink, getLogger } from '@logtape/logtape';
    configureSync({ sinks: { console: getConsoleSink() }, loggers: [{ category: [], sinks: ['console'] }] });
    getLogger('app').info('started');`,
  '@logtape/redaction': `import { configureSync, defaultConsoleFormatter, getConsoleSink, getLogger } from '@logtape/logtape';
    import { JWT_PATTERN, redactByField, redactByPattern } from '@logtape/redaction';
    const sink = redactByField(getConsoleSink({ formatter: redactByPattern(defaultConsoleFormatter, [JWT_PATTERN]) }));
    configureSync({ sinks: { sink }, loggers: [{ category: [], sinks: ['sink'] }] });
    getLogger('app').info('started');`,
  '@datadog/browser-logs': `import { datadogLogs } from '@datadog/browser-logs';
    datadogLogs.init({ clientToken: 'token' });
    datadogLogs.logger.info('started');`,
  '@grafana/faro-web-sdk': `import { initializeFaro } from '@grafana/faro-web-sdk';
    initializeFaro({ url: '/collect', app: { name: 'app' } }).api.pushLog(['started']);`,
};

test('gzipped sizes', async () => {
  const sizes = {};
  for (const [name, code] of Object.entries(PEERS)) {
    const { version } = JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8'));
    sizes[`${name} ${version}`] = { bytes: await bundleSize(code) };
  }
  console.table(sizes);
  for (const [name, code, target] of [
    ['the console alone', CONSOLE_ONLY, 12_500],
    ['defaultSetup()', DEFAULT_SETUP, 21_500],
  ]) {
    const bytes = await bundleSize(code);
    verdict(`${name} in ${target} bytes`, bytes <= target, `${bytes} bytes`);
  }
});

import { expect, test } from 'vitest';

// Programs depend on these names. One may be added on purpose, and none is ever removed.
test.each([
  [
    './index.ts',
    `LogManager LoggerContext ROOT_LOGGER_NAME configure defaultSetup flush getContext getLogger getRootLogger setLevel
    MapMessage StructuredDataMessage ThreadContext getMarker lazy StatusLogger StrSubstitutor sysLookup
    bridgeAppender consoleAppender fileAppender flightRecorder httpAppender indexedDbAppender memoryAppender
    otlpAppender webSocketAppender couchDbAppender flumeAppender syslogAppender
    burstFilter dynamicThresholdFilter levelMatchFilter levelRangeFilter mapFilter markerFilter noMarkerFilter
    regexFilter stringMatchFilter structuredDataFilter threadContextMapFilter thresholdFilter timeFilter
    csvLayout htmlLayout jsonLayout patternLayout syslogLayout xmlLayout
    captureActivity captureConsole captureDebug captureErrors captureLoglevel capturePino logPrintf
    connectPage connectWorker eraseLogs exportLogs`,
  ],
  ['./api/index.ts', 'getLogger'],
  ['./config/index.ts', 'ConfigurationError configurationSchema loadConfiguration parseConfiguration'],
  ['./appenders/remote/stomp.ts', 'stompAppender'],
  ...['vite', 'rollup', 'webpack', 'rspack', 'esbuild'].map((bundler) => [`../tools/plugin/${bundler}.ts`, 'logpane']),
])('%s exports these, and importing it has no effect', async (entry, names) => {
  expect(Object.keys(await import(entry)).toSorted()).toEqual(names.split(/\s+/).toSorted());
  expect(Symbol.for('logpane') in globalThis).toBe(false);
});

import { configureSync, getLogger as getLogTape } from '@logtape/logtape';
import { createConsola } from 'consola/core';
import log4javascript from 'log4javascript';
import loglevel from 'loglevel';
import { configure, defaultSetup, getLogger, jsonLayout, patternLayout } from 'logpane';
import { getLogger as getLibraryLogger } from 'logpane/api';
import pino from 'pino';
import { Logger as TsLogger } from 'tslog';
import { CALLS, NAMES, peerLine } from './mix.js';

// `setUp(output, push)` makes a contender log at INFO to `push`, and returns its way to get a logger. `output` is:
//   json     a line with an ISO time, the level, the logger, the message, a number and the values
//   message  the message alone
//   pattern  %d %-5p %c - %m%n

const PATTERN = '%d %-5p %c - %m%n';

/** The least that a sink must do, for the peers that take a list of values as the console does. */
const listSink = (output, push) =>
  output === 'json'
    ? (time, logger, args) => push(peerLine(time, logger, args[0], args.slice(1)))
    : (_time, _logger, args) => push(args.join(' '));

const listCalls = { ...CALLS.list, off: (log, index) => log.debug('item', index, 'for', 'ann') };

/** Logpane with an appender of the user's own. A JSON line is written with the default redaction. */
const logpaneWith = (toJson, layout) => ({
  ...CALLS.braces,
  off: (log, index) => log.debug('item {} for {}', index, 'ann'),
  setUp(output, push) {
    const pattern = patternLayout(PATTERN);
    const own = {
      json: { layout, append: (event) => push(toJson(event)) },
      message: { append: (event) => push(event.message) },
      pattern: { layout: pattern, append: (event) => push(pattern.format(event)) },
    }[output];
    const redact = output === 'json' ? defaultSetup().redact : [];
    configure({ appenders: { own }, root: { level: 'INFO', appenders: ['own'] }, redact });
    return getLogger;
  },
});

const json = jsonLayout();

export const CONTENDERS = {
  Logpane: logpaneWith(json.format, json),
  'Logpane, no layout declared': logpaneWith(json.format),
  'Logpane, JSON.stringify(event)': logpaneWith((event) => JSON.stringify(event)),
  // As a library does, it takes its loggers before the app configures Logpane.
  'logpane/api': {
    ...logpaneWith(),
    setUp(output, push) {
      const loggers = new Map(NAMES.map((name) => [name, getLibraryLogger(name)]));
      logpaneWith().setUp(output, push);
      return (name) => loggers.get(name);
    },
  },

  loglevel: {
    ...listCalls,
    setUp(output, push) {
      loglevel.methodFactory = (_method, _level, name) =>
        output === 'json'
          ? (message, ...args) => push(peerLine(Date.now(), name, message, args))
          : (...args) => push(args.join(' '));
      loglevel.setLevel('info', false);
      return loglevel.getLogger;
    },
  },

  pino: {
    ...CALLS.pino,
    off: (log, index) => log.debug('item %d for %s', index, 'ann'),
    setUp(output, push) {
      const write =
        output === 'json'
          ? ({ time, name, msg, item }) => push(peerLine(time, name, msg, item ? [item] : []))
          : ({ msg }) => push(msg);
      const root = pino({ level: 'info', browser: { write } });
      return (name) => root.child({ name });
    },
  },

  consola: {
    ...listCalls,
    setUp(output, push) {
      const sink = listSink(output, push);
      const reporter = { log: ({ date, tag, args }) => sink(date.getTime(), tag, args) };
      const root = createConsola({ level: 3, throttle: 0, reporters: [reporter] });
      return (name) => root.withTag(name);
    },
  },

  tslog: {
    ...listCalls,
    setUp(output, push) {
      const sink = listSink(output, push);
      const root = new TsLogger({
        type: 'hidden',
        minLevel: 'INFO',
        stack: { capture: 'off' },
        argumentsArrayName: 'args',
      });
      root.attachTransport(({ _logMeta: meta, args }) => sink(meta.date.getTime(), meta.name, args));
      return (name) => root.getSubLogger({ name });
    },
  },

  LogTape: {
    ...CALLS.tape,
    off: (log, index) => log.debug`item ${index} for ${'ann'}`,
    setUp(output, push) {
      const sink =
        output === 'json'
          ? ({ timestamp, category, message, properties }) =>
              push(peerLine(timestamp, category[0], message.join(''), [properties]))
          : ({ message }) => push(message.join(''));
      configureSync({
        sinks: { sink },
        loggers: [
          { category: [], lowestLevel: 'info', sinks: ['sink'] },
          { category: ['logtape', 'meta'], lowestLevel: 'error' },
        ],
      });
      return getLogTape;
    },
  },

  log4javascript: {
    ...listCalls,
    setUp(output, push) {
      const sink = listSink(output, push);
      const layout = new log4javascript.PatternLayout(PATTERN);
      const appender = new log4javascript.Appender();
      appender.append =
        output === 'pattern'
          ? (event) => push(layout.format(event))
          : (event) => sink(event.timeStampInMilliseconds, event.logger.name, event.messages);
      log4javascript.getRootLogger().addAppender(appender);
      log4javascript.getRootLogger().setLevel(log4javascript.Level.INFO);
      return log4javascript.getLogger;
    },
  },
};

import { COMMON_LEVELS } from '../../level-names.ts';
import { inside } from '../inside.ts';
import type { LineFormat } from '../log-file.ts';
import { isLevelName } from '../record-level.ts';

const FAILURE = /^(Uncaught\b|Failed to load resource|[A-Z]{3,7} \S+ ([45]\d\d\b|net::))/;

/** What "Save as…" in Chrome's console writes: `10:00:00.123 app.js:12 text`. It leaves out the levels. */
export const chromeConsole: LineFormat = {
  pattern:
    /^(?:(\d\d:\d\d:\d\d\.\d{3}) )?(VM\d+(?: \S+)?|\(index\)|[\w./@~-]+\.(?:[cm]?[jt]sx?|html|vue|svelte)(?:\?\S*)?):(\d+) +(.*)/s,
  isOneLine: true,
  read([, time, source, line, message], file) {
    const event = file.event(time, FAILURE.test(message) ? 'ERROR' : undefined, '', message);
    event.location = { file: source, line: Number(line) };
    return inside(event, file);
  },
};

/** What Logpane's console appender prints: `WARN shop.cart - text`, and on a server the context after the logger. */
export const logpaneConsole: LineFormat = {
  pattern: new RegExp(`^(${[...COMMON_LEVELS.keys()].join('|')}) ([^\\s[{]+)(?: (\\{.*?\\}))? -(?: (.*)|$)`, 's'),
  read([, level, logger, context, message = ''], file) {
    if (/^\d/.test(logger)) return undefined;
    return file.event(undefined, level, logger, context ? `${message} ${context}` : message);
  },
};

/** The package `debug`, into a file: `2030-01-31T10:00:00.123Z app:http text` */
export const debugToFile: LineFormat = {
  pattern: /^(\d{4}-\d\d-\d\dT[\d:]{8}\.\d{3}Z) ([a-z@][\w@./-]*(?::[A-Za-z][\w./-]*)+) (.*)/s,
  read: ([, time, namespace, message], file) =>
    isLevelName(namespace.split(':', 1)[0]) ? undefined : file.event(time, 'DEBUG', namespace, message),
};

/** In a terminal or a browser: `  app:http text +12ms` */
export const debugToTerminal: LineFormat = {
  pattern: /^(?: {2})?([A-Za-z@][\w@.:/-]*) (.* \+\d+(?:ms|[smhd]))$/,
  isOneLine: true,
  read: ([, namespace, message], file) =>
    isLevelName(namespace) ? undefined : file.event(undefined, 'DEBUG', namespace, message),
};

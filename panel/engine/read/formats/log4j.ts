import { COMMON_LEVELS } from '../../level-names.ts';
import type { LineFormat } from '../log-file.ts';
import { ISO } from '../time-syntax.ts';

// The layouts that most logs have. `general.ts` would read most of their lines too, at a tenth of the speed.

const LEVEL = `(${[...COMMON_LEVELS.keys()].join('|')})`;
/** Also as winston and log4js write them: `[time] [LEVEL]` and `time level:`. */
const TIME_AND_LEVEL = `\\[?(${ISO})\\]? +\\[?(${[...COMMON_LEVELS.keys()].flatMap((name) => [name, name.toLowerCase()]).join('|')})\\]?:?`;
const THREAD = '\\[([^[\\]]*)\\]';
const LOGGER = '([A-Za-z_$@][\\w$@./-]*(?::[\\w$@./-]+)*)';

const line = (source: string): RegExp => new RegExp(`^${source}(?: (.*)|$)`, 's');

/** Logpane's text export: `2030-01-31T10:00:00.123Z [main] INFO  My Component - text`. Its names may be anything. */
export const logpaneText: LineFormat = {
  pattern: line(
    `(\\d{4}-\\d\\d-\\d\\dT[\\d:]{8}[.,]\\d{3}(?:Z|[+-]\\d\\d:\\d\\d)?) \\[(.{0,1000}?)\\] ([A-Z][A-Z\\d_]{4,}|[A-Z\\d_ ]{5}) (.{0,1000}?) -`,
  ),
  read: ([, time, thread, level, logger, message = ''], file) => file.event(time, level, logger, message, thread),
};

/** `%d [%t] %-5p %c - %m`, the default of Log4j and Logback. */
export const threadFirst: LineFormat = {
  pattern: line(`(${ISO}) ${THREAD} ${LEVEL} +${LOGGER}(?: +--?|:)`),
  read: ([, time, thread, level, logger, message = ''], file) => file.event(time, level, logger, message, thread),
};

/** `%d %-5p [%t] %c: %m` */
export const levelFirst: LineFormat = {
  pattern: line(`(${ISO}) +${LEVEL} +${THREAD} ${LOGGER}(?: +-| *:)`),
  read: ([, time, level, thread, logger, message = ''], file) => file.event(time, level, logger, message, thread),
};

/** `%d %-5p %c - %m` */
export const withoutThread: LineFormat = {
  pattern: line(`${TIME_AND_LEVEL} +${LOGGER} +-`),
  read: ([, time, level, logger, message = ''], file) => file.event(time, level, logger, message),
};

/** `%d %-5p %c: %m`. A word before a colon is a logger only if it has a dot. */
export const dottedLogger: LineFormat = {
  pattern: line(`${TIME_AND_LEVEL} +([A-Za-z_][\\w$]*\\.[\\w$.]+) *:`),
  read: ([, time, level, logger, message = ''], file) => file.event(time, level, logger, message),
};

/** `%d %-5p %m`, where the message does not start as a logger or a thread would. */
export const levelOnly: LineFormat = {
  pattern: new RegExp(`^${TIME_AND_LEVEL} +([A-Za-z]\\w*(?:$| [^-–—|:\\s].*))`, 's'),
  read: ([, time, level, message], file) => file.event(time, level, '', message),
};

/** `2030-01-31T10:00:00.123Z  INFO 4711 --- [shop] [   main] c.e.Shop   : text` */
export const springBoot: LineFormat = {
  pattern: line(`(${ISO}) +${LEVEL} (\\d+) --- (?:${THREAD} )?${THREAD} (\\S+) +:`),
  read([, time, level, pid, app, thread, logger, message = ''], file) {
    const event = file.event(time, level, logger, message, thread.trim());
    event.context = app ? { pid, app } : { pid };
    return event;
  },
};

/** `300131 100000 148 INFO dfs.DataNode: text`, as Hadoop's file system writes. */
export const hadoop: LineFormat = {
  pattern: line(`(\\d{6}) (\\d\\d)(\\d\\d)(\\d\\d) (\\d+) ${LEVEL} (\\S+):`),
  read: ([, date, hour, minute, second, thread, level, logger, message = ''], file) =>
    file.event(`20${date} ${hour}:${minute}:${second}`, level, logger, message, thread),
};

/** What Log4j 1 says of itself: `log4j:WARN text` */
export const status: LineFormat = {
  pattern: line('log4j:(WARN|ERROR)'),
  read: ([, level, message = ''], file) => file.event(undefined, level, 'log4j', message),
};

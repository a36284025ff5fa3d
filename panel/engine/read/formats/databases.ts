import type { LineFormat, RecordFormat } from '../log-file.ts';
import { isRecord, isText } from '../reader.ts';
import { eventOf, USUAL_KEYS } from '../record-event.ts';
import { LETTER_LEVELS } from '../record-level.ts';

const POSTGRES_HEAD = '^(\\d{4}-\\d\\d-\\d\\d [\\d:.]+) ([A-Z]{2,5}|[+-]\\d+) \\[(\\d+)(?:-\\d+)?\\]:? (?:(\\S+) +)?';
const POSTGRES_LEVEL = 'DEBUG|INFO|NOTICE|WARNING|ERROR|LOG|FATAL|PANIC';
const POSTGRES_DETAIL = 'DETAIL|HINT|QUERY|CONTEXT|LOCATION|STATEMENT';

/** `2030-01-31 10:00:00.123 EST [77] user@db ERROR:  text`. A line such as STATEMENT says more of the one before. */
export const postgres: LineFormat = {
  pattern: new RegExp(`${POSTGRES_HEAD}(?:(${POSTGRES_LEVEL})\\d?|(${POSTGRES_DETAIL})):  (.*)`, 's'),
  read([, time, zone, pid, session, level = 'LOG', detail, text], file) {
    const event = file.event(
      time + (/^[+-]/.test(zone) ? zone : ` ${zone}`),
      level,
      '',
      detail ? `${detail}: ${text}` : text,
    );
    event.context = session ? { pid, session } : { pid };
    return event;
  },
};

const REDIS_LEVELS: Readonly<Record<string, string>> = { '.': 'DEBUG', '-': 'VERBOSE', '*': 'NOTICE', '#': 'WARNING' };
const REDIS_ROLES: Readonly<Record<string, string>> = { M: 'master', S: 'replica', C: 'child', X: 'sentinel' };

/** `1:M 31 Jan 2030 10:00:00.123 * text` */
export const redis: LineFormat = {
  pattern: /^(\d+):([MSCX]) (\d\d) (\w{3}) (\d{4} )?([\d:.]+) ([.*#-]) (.*)/s,
  read([, pid, role, day, month, year = '', time, mark, message], file) {
    const event = file.event(`${month} ${day} ${year}${time}`, REDIS_LEVELS[mark], '', message);
    event.context = { pid, role: REDIS_ROLES[role] as string };
    return event;
  },
};

/** MongoDB 4.4 and later. */
export const mongo: RecordFormat = {
  fits: ({ t, s }) => isRecord(t) && t.$date && isText(s),
  read({ t, s, c, ctx, msg, attr, ...others }, file) {
    const time = (t as { $date: unknown }).$date;
    const level = LETTER_LEVELS[(s as string).charAt(0)] ?? s;
    const record = { time, level, logger: c === '-' ? '' : c, thread: ctx, message: msg, context: others, data: attr };
    return eventOf(record, USUAL_KEYS, file);
  },
};

/** Before 4.4: `2030-01-31T10:00:00.123+0000 I NETWORK  [conn1] text` */
export const mongoText: LineFormat = {
  pattern: /^(\d{4}-\d\d-\d\dT\S+) ([FEWID])\d? +([A-Z_]+|-) +\[([^\]]*)\] (.*)/s,
  read: ([, time, letter, component, thread, message], file) =>
    file.event(time, LETTER_LEVELS[letter], component === '-' ? '' : component, message, thread),
};

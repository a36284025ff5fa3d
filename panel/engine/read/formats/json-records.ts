import { fromRecord } from '../../../../runtime/format/from-record.ts';
import { entryOf } from '../../../../runtime/values/fields.ts';
import { render } from '../../../../runtime/values/render.ts';
import type { Snapshot } from '../../../../runtime/values/snapshot.ts';
import { COMMON_LEVELS } from '../../level-names.ts';
import { errorFrom, takeStack } from '../errors.ts';
import { inside } from '../inside.ts';
import type { LogFile, RecordFormat } from '../log-file.ts';
import { type Draft, isRecord, isText, type LogRecord } from '../reader.ts';
import { eventOf, keysWith, USUAL_KEYS } from '../record-event.ts';

const OWN_KEYS = new Set(
  'time level logger message run seq thread intLevel template args error marker markerParents context contextStack location data structured'.split(
    ' ',
  ),
);

/** Logpane's own line, unless another tool has added to it. */
export const logpane: RecordFormat = {
  fits(record) {
    if (!isText(record.run) || record.seq === undefined || !isText(record.logger)) return false;
    for (const key in record) if (!OWN_KEYS.has(key)) return false;
    return true;
  },
  read(record, file) {
    try {
      const event: Draft = fromRecord(record);
      if (record.intLevel === undefined && COMMON_LEVELS.get(event.level) !== event.intLevel)
        file.setLevel(event, event.level);
      return event;
    } catch {
      return eventOf(record, USUAL_KEYS, file);
    }
  },
};

const PINO_KEYS = keysWith({
  time: 'time timestamp',
  level: 'level',
  logger: 'name logger',
  message: 'msg message',
  thread: '',
  error: 'err error',
});
const PINO_START = /^\{"level":(\d\d)(?:,"time":(\d{13}))?(?:,"pid":\d+,"hostname":"[^"]*"(?:,"name":"([^"\\]*)")?)?/;

function numberAt(text: string, from: number, length: number): number {
  let value = 0;
  for (let at = from; at < from + length; at++) value = value * 10 + text.charCodeAt(at) - 48;
  return value;
}

/** pino writes its own keys first. The app's may repeat them, and `JSON.parse` keeps the last. */
function withOwnKeys(record: LogRecord, json: string): LogRecord {
  const { level, time, name } = record;
  // Nearly every line starts with `{"level":30,"time":1896084000123`, and repeats nothing.
  const isNameFirst = name === undefined || (isText(name) && json.startsWith(name, json.indexOf(',"name":', 32) + 9));
  if (level === numberAt(json, 9, 2) && time === numberAt(json, 19, 13) && isNameFirst) return record;
  const [, ownLevel, ownTime, ownName] = PINO_START.exec(json) ?? [];
  const own = { level: ownLevel && Number(ownLevel), time: ownTime && Number(ownTime), name: ownName };
  for (const [key, value] of Object.entries(own))
    if (value && value !== record[key]) Object.assign(record, { [`fields.${key}`]: record[key], [key]: value });
  return record;
}

/** pino and bunyan, with or without a time. */
export const pino: RecordFormat = {
  fits: ({ level, level_name, pid, hostname, msg, message, time, timestamp }) =>
    level !== undefined &&
    !(isText(level) && timestamp && message !== undefined) &&
    level_name === undefined &&
    ((pid !== undefined && hostname !== undefined && (msg !== undefined || time !== undefined)) ||
      (typeof level === 'number' &&
        level >= 10 &&
        (msg !== undefined || message === undefined || (typeof time === 'number' && time > 1e11)))),
  read: (record, file, json) => eventOf(withOwnKeys(record, json), PINO_KEYS, file),
};

const WINSTON_KEYS = keysWith({ level: 'level', logger: 'label logger logger_name loggerName' });

/** winston's keys are `level`, `message`, `timestamp` and `label`. Any other is the app's. */
export const winston: RecordFormat = {
  fits: ({ level, message, timestamp, time, ts, date }) =>
    isText(level) &&
    level === level.toLowerCase() &&
    message !== undefined &&
    (timestamp !== undefined || (!date && `${time ?? ts ?? ''}`.length < 10)),
  read: (record, file) => eventOf(record, WINSTON_KEYS, file),
};

const GO_KEYS = keysWith({ time: 'time ts timestamp', logger: 'logger', message: 'msg' });

/** Go's slog, zap and logrus. */
export const goJson: RecordFormat = {
  fits: ({ level, msg, time, ts, date }) => isText(level) && isText(msg) && (time ?? ts) && !date,
  read: (record, file) => eventOf(record, GO_KEYS, file),
};

/** Elastic Common Schema, where it nests `log.level`. */
export const nestedEcs: RecordFormat = {
  fits: ({ log }) => isRecord(log) && 'level' in log,
  read({ log, ...others }, file) {
    const flat = Object.entries(log as LogRecord).map(([key, value]) => [`log.${key}`, value]);
    return eventOf({ ...Object.fromEntries(flat), ...others }, USUAL_KEYS, file);
  },
};

/** Serilog fills `{User}` and `{@Order}` from the event's properties. */
const filled = (template: unknown, properties: LogRecord): string =>
  `${template ?? ''}`.replace(/\{\{|\}\}|\{[@$]?(\w+)[^{}]*\}/g, (hole, name?: string) => {
    if (!name) return hole.charAt(0);
    return Object.hasOwn(properties, name) ? render(properties[name] as Snapshot) : hole;
  });

const SERILOG_LEVELS = { Verbose: 'TRACE', Information: 'INFO', Warning: 'WARN' };

function serilogEvent(own: LogRecord, template: unknown, properties: LogRecord, file: LogFile): Draft {
  const { SourceContext: logger, ...context } = properties;
  const message = own.message ?? filled(template, properties);
  const error = isText(own.error) ? errorFrom({ stack: own.error }) : undefined;
  const level = entryOf(SERILOG_LEVELS, `${own.level}`) ?? own.level;
  return eventOf({ ...own, level, logger, message, error, context }, USUAL_KEYS, file);
}

/** Serilog's JsonFormatter. */
export const serilog: RecordFormat = {
  fits: (record) => record.Timestamp && (record.MessageTemplate ?? record.RenderedMessage),
  read({ Timestamp, Level, MessageTemplate, RenderedMessage, Exception, Properties, ...others }, file) {
    const own = { time: Timestamp, level: Level, message: RenderedMessage, error: Exception };
    return serilogEvent(own, MessageTemplate, { ...others, ...(isRecord(Properties) && Properties) }, file);
  },
};

/** The compact log event format, which leaves the level out where it is Information. */
export const clef: RecordFormat = {
  fits: (record) => record['@t'],
  read: ({ '@t': time, '@l': level = 'Information', '@m': message, '@mt': template, '@x': error, ...rest }, file) =>
    serilogEvent({ time, level, message, error }, template, rest, file),
};

const MONOLOG_KEYS = keysWith({ time: 'datetime', level: 'level_name', logger: 'channel' });

export const monolog: RecordFormat = {
  fits: (record) => isText(record.level_name) && record.channel,
  read({ level: _, context, extra, datetime, ...others }, file) {
    const { exception, ...fields } = isRecord(context) ? context : {};
    // Its first release wrote PHP's date as an object.
    const time = isRecord(datetime) ? `${datetime.date}${datetime.timezone === 'UTC' ? 'Z' : ''}` : datetime;
    const record = { ...others, datetime: time, exception, logger: undefined, data: fields };
    return eventOf({ ...record, context: isRecord(extra) ? extra : undefined }, MONOLOG_KEYS, file);
  },
};

/** GELF, as Log4j's template writes it. Each further field starts with `_`. */
export const gelf: RecordFormat = {
  fits: (record) => record.short_message !== undefined,
  read({ short_message: message, full_message: full, timestamp, level, _logger, _thread, ...others }, file) {
    const error = errorFrom(full);
    const pairs = Object.entries(others).map(([key, value]) => [key.replace(/^_/, ''), value]);
    const more = error || !full || full === message ? undefined : full;
    const record = { timestamp, level, logger: _logger, thread: _thread, message, error, full_message: more };
    return eventOf({ ...record, context: Object.fromEntries(pairs) }, USUAL_KEYS, file);
  },
};

const GOOGLE = 'logging.googleapis.com/';
const GCP_KEYS = keysWith({ level: 'severity', logger: '_logger logger', thread: '_thread thread' });

/** Google Cloud's structured logging, as Log4j's template writes it. */
export const gcp: RecordFormat = {
  fits: (record) => record.severity && (record._logger ?? record.timestampSeconds ?? record[`${GOOGLE}insertId`]),
  read({ timestampSeconds, timestampNanos, _exception, exception = _exception, ...others }, file) {
    const { [`${GOOGLE}labels`]: labels, [`${GOOGLE}sourceLocation`]: place, ...rest } = others;
    const context: LogRecord = isRecord(labels) ? { ...labels } : {};
    const record: LogRecord = { source: isRecord(place) && place.file ? place : undefined, context };
    for (const [key, value] of Object.entries(rest)) {
      if (key.startsWith(GOOGLE)) context[key.slice(GOOGLE.length)] = value;
      else record[key] = value;
    }
    if (timestampSeconds) record.instant = { epochSecond: timestampSeconds, nanoOfSecond: timestampNanos };
    if (isRecord(record.timestamp))
      record.timestamp = { epochSecond: record.timestamp.seconds, nanoOfSecond: record.timestamp.nanos };
    // The message ends with the stack trace too.
    const event = takeStack(eventOf(record, GCP_KEYS, file));
    event.error ??= errorFrom(exception);
    return event;
  },
};

const NUMBERED_LEVELS: [scale: string, names: Record<string, string>][] = [
  ['Python', { 10: 'DEBUG', 20: 'INFO', 30: 'WARNING', 40: 'ERROR', 50: 'CRITICAL' }],
  [
    'Monolog',
    {
      100: 'DEBUG',
      200: 'INFO',
      250: 'NOTICE',
      300: 'WARNING',
      400: 'ERROR',
      500: 'CRITICAL',
      550: 'ALERT',
      600: 'EMERGENCY',
    },
  ],
];

function withNamedLevel(record: LogRecord, file: LogFile): LogRecord {
  const key = USUAL_KEYS.level.find((each) => record[each] !== undefined);
  const value = key && Number(record[key]);
  const [scale, names] = (value && NUMBERED_LEVELS.find(([, each]) => value in each)) || [];
  if (!key || !value || !names) return record;
  file.note(`Its levels are numbers, and are read on ${scale}'s scale, where ${Object.keys(names)[1]} is INFO.`);
  return { ...record, [key]: names[value] };
}

function withDateJoined(record: LogRecord): LogRecord {
  const { date, time } = record;
  const areHalves = isText(date) && isText(time) && !date.includes(':') && /^\d\d?:\d\d/.test(time);
  return areHalves ? { ...record, date: undefined, time: `${date} ${time}` } : record;
}

/** Any other record, by the usual names of its keys. One with no level may be an envelope around another's line. */
export const anyRecord = {
  fits: (): boolean => true,
  read(record: LogRecord, file: LogFile): Draft {
    const event = eventOf(withNamedLevel(withDateJoined(record), file), USUAL_KEYS, file);
    return !event.run && (!event.level || event.message[0] === '{') ? inside(event, file) : event;
  },
} satisfies RecordFormat;

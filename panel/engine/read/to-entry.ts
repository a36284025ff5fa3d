import type { Entry } from '../../../runtime/export/write-blob.ts';
import { fromRecord } from '../../../runtime/format/from-record.ts';
import { render } from '../../../runtime/values/render.ts';
import type { Snapshot } from '../../../runtime/values/snapshot.ts';
import { withoutTerminalCodes } from '../../../runtime/values/terminal-codes.ts';
import { Clock } from './clock.ts';
import { errorFrom } from './errors.ts';
import { fromPairs, isRecord, type LogRecord, recordsIn } from './reader.ts';
import { isLevelName, levelFrom } from './record-level.ts';

const words = (text: string): string[] => text.split(' ');

/** The names that pino, bunyan, winston, ECS, Log4j and others give to each part of an event, the surest first. */
export const NAMES = {
  time: words('time @timestamp timestamp timeMillis instant ts asctime datetime date'),
  level: words('log.level levelname level severity lvl loglevel'),
  logger: words('logger log.logger loggerName logger_name name category label'),
  message: words('msg message text'),
  thread: words('thread process.thread.name threadName thread_name'),
  error: words('error err thrown exception stack_trace exc_info'),
};

/** What is the same on every line, or nearly. It goes to the context, which is searched but not spelt out in the list. */
const BACKGROUND =
  /^(pid|hostname|v|name|label|endOfBatch|loggerFqcn|threadId|threadPriority|@version|level_value|(ecs|process|host|service|agent)(\..*)?|event\.dataset)$/;

/** The keys of Logpane's own line. */
const OWN = new Set(
  words(
    'time level logger message run seq thread intLevel template args error marker markerParents context contextStack location data structured',
  ),
);

const isText = (value: unknown): value is string => typeof value === 'string';
const isScalar = (value: unknown): boolean => isText(value) || typeof value === 'number';
const isWhole = (value: unknown): boolean => isScalar(value) && /^\d+(\.0*)?$/.test(`${value}`);
const isMarker = (value: unknown): boolean => isText(value) || (isRecord(value) && isText(value.name));
const isPlace = (value: unknown): boolean => isRecord(value) && isText(value.file) && typeof value.line === 'number';
const isTime = (value: unknown): boolean => isScalar(value) || (isRecord(value) && 'epochSecond' in value);
const isPairs = (value: unknown): boolean => isRecord(value) || recordsIn(value).length > 0;

/** The fields of a record that have not yet been given a meaning. */
class Remainder {
  readonly fields = new Map<string, unknown>();

  constructor(record: LogRecord) {
    for (const key in record) {
      const value = record[key];
      // ECS may nest `log.level`.
      if (key === 'log' && isRecord(value) && 'level' in value)
        for (const inner in value) this.fields.set(`log.${inner}`, value[inner]);
      else if (value !== undefined) this.fields.set(key, value);
    }
  }

  /** Removes and returns the first of these fields that has a fitting value. */
  take(names: readonly string[], fits: (value: unknown) => unknown): unknown {
    for (const name of names) {
      const value = this.fields.get(name);
      if (value === undefined || !fits(value)) continue;
      this.fields.delete(name);
      return value;
    }
    return undefined;
  }

  takeError(message: unknown): unknown {
    const whole = errorFrom(this.take(NAMES.error, errorFrom));
    if (whole) return whole;
    const [type, text, stack] = ['error.type', 'error.message', 'error.stack_trace'].map((key) =>
      this.take([key], isText),
    );
    if (text || stack) return errorFrom({ name: type, message: text, stack });
    if (type) this.fields.set('error.type', type);
    // winston spreads an error over the record.
    return message === undefined
      ? undefined
      : errorFrom(this.take(['stack'], (value) => isText(value) && errorFrom(value)));
  }
}

function timeOf(value: unknown): unknown {
  return isRecord(value) ? Number(value.epochSecond) * 1000 + Math.floor(Number(value.nanoOfSecond ?? 0) / 1e6) : value;
}

const objectOrNothing = (pairs: [string, unknown][]): LogRecord | undefined =>
  pairs.length ? Object.fromEntries(pairs) : undefined;

/** Makes events of the records of one file. A field that has no place of its own becomes data, so that none is lost. */
export class Converter {
  readonly notes = new Set<string>();
  readonly #clock: Clock;
  #seq = 0;

  constructor(savedAt: number) {
    this.#clock = new Clock(savedAt, this.notes);
  }

  /** Throws, with the reason, if the record is not an event. */
  toEntry(record: LogRecord, json?: string): Entry {
    const isOwn = json !== undefined && isText(record.run) && 'seq' in record && isText(record.logger);
    if (isOwn && Object.keys(record).every((key) => OWN.has(key))) {
      const event = fromRecord(record);
      // A reformatted event goes back to one compact line.
      if (levelFrom(record.level, record.intLevel, this.notes).intLevel === event.intLevel)
        return { event, line: json.startsWith('{"time":"') ? json : JSON.stringify(record) };
    }
    return { event: fromRecord(this.#ownForm(record)) };
  }

  #ownForm(record: LogRecord): LogRecord {
    const rest = new Remainder(record);
    const time = rest.take(NAMES.time, isTime);
    const level = rest.take(NAMES.level, isScalar);
    const message = rest.take(NAMES.message, isText) ?? rest.take(NAMES.message, (value) => value !== null);
    if (!isLevelName(level) && [time, level, message].filter((part) => part !== undefined).length < 2)
      throw new Error('it lacks a time, a level or a message');
    if (time === undefined && !isLevelName(level)) throw new Error('it has no time');
    const marker = rest.take(['marker'], isMarker);
    const place = rest.take(['location', 'source', 'src'], isPlace) as LogRecord | undefined;
    const logger = rest.take(NAMES.logger, isText) ?? '';
    const context = rest.take(['context', 'contextMap', 'mdc'], isPairs);
    const rank = levelFrom(level, rest.take(['intLevel'], isWhole), this.notes);
    const own: LogRecord = {
      time: new Date(this.#clock.read(timeOf(time))).toISOString(),
      level: rank.level,
      intLevel: rank.intLevel,
      logger: logger === 'root' ? '' : logger,
      message: message === undefined ? '' : withoutTerminalCodes(render(message as Snapshot)),
      thread: rest.take(NAMES.thread, isText),
      run: rest.take(['run'], (value) => isText(value) && 'seq' in record),
      seq: rest.take(['seq'], (value) => isWhole(value) && 'run' in record) ?? ++this.#seq,
      template: rest.take(['template'], (value) => isText(value) && 'run' in record && 'args' in record),
      args: rest.take(['args'], (value) => Array.isArray(value) && 'run' in record),
      error: rest.takeError(message),
      marker: isRecord(marker) ? marker.name : marker,
      markerParents: isRecord(marker) ? marker.parents : rest.take(['markerParents'], Array.isArray),
      contextStack: rest.take(['contextStack'], (value) => Array.isArray(value) && value.every(isText)),
      location: place && { ...place, method: [place.class, place.method ?? place.func].filter(Boolean).join('.') },
      structured: rest.take(['structured'], (value) => isRecord(value) && isText(value.id)),
    };
    // Another tool's `data` is a field like the others.
    const data =
      rest.take(['data'], (value) => isRecord(value) && record.pid === undefined && 'logger' in record) ?? {};
    if (logger === record.name) rest.fields.set('name', logger);
    const others = [...rest.fields];
    const isBackground = ([key, value]: [string, unknown]): boolean =>
      BACKGROUND.test(key) && (!/^(name|label)$/.test(key) || value === logger);
    const given = Object.entries(isRecord(context) ? context : fromPairs(context));
    own.context = objectOrNothing([...others.filter(isBackground), ...given]);
    own.data = objectOrNothing([...Object.entries(data), ...others.filter((pair) => !isBackground(pair))]);
    return own;
  }
}

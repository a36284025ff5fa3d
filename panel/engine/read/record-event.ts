import { fromRecord } from '../../../runtime/format/from-record.ts';
import { render } from '../../../runtime/values/render.ts';
import type { Fields, Snapshot } from '../../../runtime/values/snapshot.ts';
import { withoutTerminalCodes } from '../../../runtime/values/terminal-codes.ts';
import { errorFrom } from './errors.ts';
import type { LogFile } from './log-file.ts';
import { type Draft, fromPairs, isRecord, isText, type LogRecord, recordsIn } from './reader.ts';

/** The keys under which a format has each part of an event, the surest first. */
export type Keys = Record<'time' | 'level' | 'logger' | 'message' | 'thread' | 'error', readonly string[]>;

const words = (text: string): string[] => (text ? text.split(' ') : []);

export const USUAL_KEYS: Keys = {
  time: words('@timestamp timestamp time timeMillis instant ts asctime datetime date'),
  level: words('log.level levelname level_name level severity lvl loglevel levelno'),
  logger: words('logger log.logger loggerName logger_name name category label'),
  message: words('message msg text event'),
  thread: words('thread process.thread.name threadName thread_name'),
  error: words('error err thrown exception stack_trace exc_info'),
};

/** The usual keys, but for those given, which are separated by spaces. */
export const keysWith = (own: Partial<Record<keyof Keys, string>>): Keys => ({
  ...USUAL_KEYS,
  ...Object.fromEntries(Object.entries(own).map(([part, names]) => [part, words(names)])),
});

/** What is the same on every line, or nearly. It goes to the context, which is searched but not spelt out in the list. */
const BACKGROUND =
  /^(pid|hostname|v|endOfBatch|loggerFqcn|threadId|threadPriority|@version|level_value|(ecs|process|host|service|agent)(\..*)?|event\.dataset)$/;

const isScalar = (value: unknown): boolean => isText(value) || typeof value === 'number';
const isWhole = (value: unknown): boolean => isScalar(value) && /^\d+(\.0*)?$/.test(`${value}`);
const isPresent = (value: unknown): boolean => value !== undefined && value !== null;
const hasRun = (record: LogRecord): boolean => isText(record.run) && isWhole(record.seq);

/** Checks the rarer parts of an event as those of Logpane's own line are checked. */
const checked = (parts: LogRecord): Draft =>
  fromRecord({ time: '1970-01-01T00:00:00Z', level: '', logger: '', message: '', ...parts });

function withField(fields: Fields | undefined, key: string, value: unknown): Fields {
  const all = (fields ?? {}) as LogRecord;
  if (key === '__proto__') return { ...all, [key]: value } as Fields;
  all[key] = value;
  return all as Fields;
}

/** The part of an event that a field is, or nothing if its value does not fit there. */
type Placer = (value: unknown, record: LogRecord, event: Draft) => Partial<Draft> | false | undefined;

/** Nothing where there are none. */
function merged(a: unknown, b: unknown): Fields | undefined {
  const fields = { ...(a as Fields), ...(b as Fields) };
  return Object.keys(fields).length ? fields : undefined;
}

const placeContext: Placer = (value, _record, { context }) =>
  (isRecord(value) || recordsIn(value).length > 0) && {
    context: merged(context, isRecord(value) ? value : fromPairs(value)),
  };

const placeLocation: Placer = (value, _record, event) => {
  if (!isRecord(value) || event.location) return false;
  const method = [value.class, value.method ?? value.func ?? value.function].filter(isText).join('.');
  const { location } = checked({ location: { ...value, method } });
  return location && { location };
};

/** ECS may spread an error over three keys. */
const placeEcsError: Placer = (_value, record, event) => {
  const [name, message, stack] = ['error.type', 'error.message', 'error.stack_trace'].map((key) => record[key]);
  const error = errorFrom({ name, message, stack });
  return error && (!event.error || event.error.stack === error.stack) && { error };
};

const PLACES: Record<string, Placer> = {
  context: placeContext,
  contextMap: placeContext,
  mdc: placeContext,
  location: placeLocation,
  source: placeLocation,
  src: placeLocation,
  'error.type': placeEcsError,
  'error.message': placeEcsError,
  'error.stack_trace': placeEcsError,
  // winston spreads an error over the record.
  stack(value, _record, event) {
    const error = !event.error && isText(value) && errorFrom(value);
    return error && { error };
  },
  marker(value, { markerParents }) {
    const { name, parents } = isRecord(value) ? value : { name: value, parents: markerParents };
    const { marker } = checked({ marker: name, markerParents: parents });
    return marker && { marker };
  },
  markerParents: (_value, { marker }) => isText(marker) && {},
  contextStack: (value) => Array.isArray(value) && value.every(isText) && { contextStack: value },
  structured: (value) =>
    isRecord(value) && isText(value.id) && { structured: checked({ structured: value }).structured },
  run: (value, record) => hasRun(record) && { run: value as string },
  seq: (value, record) => hasRun(record) && { seq: Number(value) },
  template: (value, record) => isText(value) && hasRun(record) && 'args' in record && { template: value },
  args: (value, record) => Array.isArray(value) && hasRun(record) && { args: value },
  intLevel: (value) => isWhole(value) && {},
  // Another tool's `data` is a field like the others.
  data: (value, record, { data }) =>
    isRecord(value) && record.pid === undefined && 'logger' in record && { data: merged(value, data) },
};

const MAX_KNOWN_KEYS = 10_000;
const places = new Map<string, Placer | 'context' | 'data'>(Object.entries(PLACES));

function learnPlace(key: string): 'context' | 'data' {
  const place = BACKGROUND.test(key) ? 'context' : 'data';
  if (places.size < MAX_KNOWN_KEYS) places.set(key, place);
  return place;
}

function keyOf(record: LogRecord, keys: readonly string[], fits: (value: unknown) => unknown): string | undefined {
  for (const key of keys) if (record[key] !== undefined && fits(record[key])) return key;
  return undefined;
}

const timeOf = (value: unknown): unknown =>
  isRecord(value) ? Number(value.epochSecond) * 1000 + Math.floor(Number(value.nanoOfSecond ?? 0) / 1e6) : value;

/** Sets an event's time from the first key that has one, and returns that key. */
function readTime(event: Draft, record: LogRecord, keys: readonly string[], file: LogFile): string | undefined {
  for (const key of keys) {
    if (record[key] === undefined) continue;
    event.time = file.clock.read(timeOf(record[key]));
    if (!Number.isNaN(event.time)) return key;
  }
  const bad = keyOf(record, keys, isText);
  if (bad) file.noteBadTime(record[bad]);
  return undefined;
}

function messageOf(value: unknown): string {
  const text = isText(value) ? value : render(value as Snapshot);
  return text.includes('\x1b') ? withoutTerminalCodes(text) : text;
}

/** The event of a record. A field that has no place of its own becomes data, so that none is lost. */
export function eventOf(record: LogRecord, keys: Keys, file: LogFile): Draft {
  const level = keyOf(record, keys.level, isScalar);
  const logger = keyOf(record, keys.logger, isText);
  const message = keyOf(record, keys.message, isText) ?? keyOf(record, keys.message, isPresent);
  const thread = keyOf(record, keys.thread, isText);
  const error = keyOf(record, keys.error, errorFrom);
  const hasRank = level !== undefined && record.intLevel !== undefined;
  const event = file.event(
    undefined,
    level && !hasRank ? record[level] : undefined,
    logger ? (record[logger] as string) : '',
    message ? messageOf(record[message]) : '',
    thread && (record[thread] as string),
  );
  const time = readTime(event, record, keys.time, file);
  if (hasRank) file.setLevel(event, record[level], record.intLevel);
  if (error) event.error = errorFrom(record[error]);
  for (const key in record) {
    if (key === time || key === level || key === message || key === thread || key === error) continue;
    const value = record[key];
    // `name` may as well be a field of the app's, which a search must find.
    if (value === undefined || (key === logger && key !== 'name')) continue;
    const place = key === logger ? 'context' : (places.get(key) ?? learnPlace(key));
    const part = typeof place === 'function' && place(value, record, event);
    if (part) Object.assign(event, part);
    else if (place === 'context') event.context = withField(event.context, key, value);
    else event.data = withField(event.data, key, value);
  }
  return event;
}

/** Whether a record said when, how severe or what. If not, it may be any other data. */
export const isEvent = ({ time, level, message }: Draft): boolean => !Number.isNaN(time) || !!level || !!message;

import { durationOf } from './duration.ts';
import { displayName } from './logger-names.ts';

/** All that a recording link can say. Anyone can write one, so it never gets another field. */
export interface RecordingLink {
  levels: [logger: string, level: string][];
  /** In milliseconds. */
  duration: number;
}

export const MAX_DURATION = 86_400_000;
export const DEFAULT_DURATION = 1_800_000;
const MAX_LEVELS = 100;
const MAX_NAME = 200;

function readDuration(text: string | null): number {
  if (text === null) return DEFAULT_DURATION;
  const duration = Math.round(durationOf(text));
  if (!(duration >= 1000)) throw new Error('logpane-for is not a duration, such as 30m or 2h');
  if (duration > MAX_DURATION) throw new Error('logpane-for is longer than a day');
  return duration;
}

/** The errors quote nothing of the link, since they end up in the report that support reads. */
function readLevel(item: string, index: number, isLevel: (level: string) => boolean): [string, string] {
  const colon = item.lastIndexOf(':');
  const name = item.slice(0, colon).replace(/%2C|%25/gi, decodeURIComponent);
  const level = item.slice(colon + 1).toUpperCase();
  if (colon < 1 || name.length > MAX_NAME || /\p{C}/u.test(name))
    throw new Error(`item ${index + 1} of logpane is not a logger and a level, such as shop.cart:DEBUG`);
  if (!isLevel(level)) throw new Error(`item ${index + 1} of logpane names a level that the app does not have`);
  return [name === 'root' ? '' : name, level];
}

/** Reads a query such as `logpane=shop:DEBUG&logpane-for=30m`. Throws, with the reason, if any part is malformed. */
export function readRecordingLink(query: string, isLevel: (level: string) => boolean): RecordingLink {
  const parameters = new URLSearchParams(query);
  if (parameters.getAll('logpane').length !== 1 || parameters.getAll('logpane-for').length > 1)
    throw new Error('it needs logpane once, and logpane-for at most once');
  const items = (parameters.get('logpane') as string).split(',');
  if (items.length > MAX_LEVELS) throw new Error(`it sets more than ${MAX_LEVELS} levels`);
  return {
    levels: [...new Map(items.map((item, index) => readLevel(item, index, isLevel)))],
    duration: readDuration(parameters.get('logpane-for')),
  };
}

/** `address` has no query. Throws if no app would accept the link. */
export function writeRecordingLink(address: string, { levels, duration }: RecordingLink): string {
  // A comma in a name is escaped twice, since a mail program may escape the commas between the items once.
  const escaped = (text: string): string => encodeURIComponent(text.replace(/[,%]/g, encodeURIComponent));
  const items = levels.map(([logger, level]) => `${escaped(displayName(logger))}:${encodeURIComponent(level)}`);
  const query = `logpane=${items.join(',')}&logpane-for=${Math.ceil(duration / 60_000)}m`;
  readRecordingLink(query, () => true);
  return address.replace(/#|$/, (fragment) => `?${query}${fragment}`);
}

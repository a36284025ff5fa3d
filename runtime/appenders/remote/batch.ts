import type { Layout } from '../../core/appender.ts';
import { type GapPlace, gapEvent } from '../../event/gap.ts';
import { byteLength } from '../../host/byte-length.ts';
import { now } from '../../host/clock.ts';
import { isObject } from '../../values/kind.ts';

/** What one request carries: formatted events, and the parts of the layout that make a document of them. */
export interface Parcel {
  contentType: string;
  header: string;
  separator: string;
  footer: string;
  /** The events, with the separator between them. */
  text: string;
  /** The size of `text` in UTF-8, with one more separator. */
  bytes: number;
}

/** Events that wait together, placed by the first of them. This is the stored format: fields are only ever added. */
export interface Batch extends Parcel, GapPlace {
  queue: string;
  /** How many events it holds or, if it is a gap, stands for. */
  count: number;
  isGap: boolean;
  /** The length of each event's text, by which a batch is divided. Version 1 wrote none. */
  lengths?: number[];
  /** Marks a gap that holds only if its page's last write failed, which that page could not see. */
  isProvisional?: boolean;
}

/** Makes the batch that stands in the place of dropped ones. */
export type GapMaker = (dropped: readonly Batch[], reason: string, count?: number) => Batch;

const FRAME = ['contentType', 'header', 'separator', 'footer'] as const;

/** How long the batches of a queue other than one's own are kept, in milliseconds. */
export const MAX_AGE: number = 30 * 86_400_000;
export const hasExpired = (time: number): boolean => time < now() - MAX_AGE;
export const DAMAGED = 'A damaged batch was removed from the outbox';
export const EXPIRED = 'Events that waited 30 days for a receiver no longer configured were dropped';

/** A queue or an address as a report names it: a query may hold a token. */
export const labelOf = (name: string): string => name.replace(/\?.*/, '');

export const total = (batches: readonly Batch[], field: 'bytes' | 'count'): number =>
  batches.reduce((sum, batch) => sum + batch[field], 0);

export const documentOf = ({ header = '', footer = '' }: Pick<Layout, 'header' | 'footer'>, text: string): string =>
  header + text + footer;

/** Whether something read from storage can be sent. */
export const isBatch = (value: unknown): value is Batch =>
  isObject(value) &&
  [...FRAME, 'text', 'queue', 'run', 'thread'].every((key) => typeof value[key] === 'string') &&
  ['time', 'seq', 'bytes', 'count'].every((key) => Number.isFinite(value[key]));

/** A server takes text with no charset for Latin-1. JSON needs none. */
const withCharset = (type: string): string => (/^text\/[^;]*$|xml$/.test(type) ? `${type}; charset=utf-8` : type);

export function createBatch(
  queue: string,
  layout: Omit<Layout, 'format'>,
  { time, run, seq, thread }: GapPlace,
  items: string[],
): Batch {
  const { header = '', separator = '', footer = '' } = layout;
  const contentType = withCharset(layout.contentType ?? 'text/plain');
  const text = items.join(separator);
  const size = {
    bytes: byteLength(text) + byteLength(separator),
    count: items.length,
    lengths: items.map(({ length }) => length),
  };
  return { queue, time, run, seq, thread, contentType, header, separator, footer, text, ...size, isGap: false };
}

/** The text of each event. Without their lengths, only JSON lines can be told apart. */
function itemsOf({ text, separator, lengths, contentType }: Batch): string[] {
  if (!Array.isArray(lengths)) return (contentType === 'application/x-ndjson' && text.match(/[^\n]*\n/g)) || [text];
  let end = -separator.length;
  return lengths.map((length) => {
    end += separator.length + length;
    return text.slice(end - length, end);
  });
}

/** The two halves of a batch, if it can be divided. */
export function halvesOf(batch: Batch): Batch[] | undefined {
  const items = itemsOf(batch);
  if (batch.isGap || items.length < 2 || items.join(batch.separator) !== batch.text) return undefined;
  const half = items.length >> 1;
  return [
    createBatch(batch.queue, batch, batch, items.slice(0, half)),
    // `seq` rises by one at least, so this keeps the second half in its place.
    createBatch(batch.queue, batch, { ...batch, seq: batch.seq + half }, items.slice(half)),
  ];
}

export const oldestFirst = (a: Batch, b: Batch): number => a.time - b.time || a.seq - b.seq;

export const gapMaker =
  (queue: string, layout: Layout): GapMaker =>
  (dropped, reason, count = total(dropped, 'count')) => {
    const gap = gapEvent(count, reason, dropped[0] as Batch);
    return { ...createBatch(queue, layout, gap, [layout.format(gap)]), count, isGap: true };
  };

/** Whether one more batch can travel with those taken. A gap always takes the next along, so a refused one blocks nothing. */
export function canJoin(taken: readonly Batch[], batch: Batch, maxBytes: number): boolean {
  const [first] = taken;
  if (!first) return true;
  const fits = total(taken, 'bytes') + batch.bytes <= maxBytes || taken.every(({ isGap }) => isGap);
  return fits && FRAME.every((key) => batch[key] === first[key]);
}

/** The batches from the start of a list that make one parcel. */
export function takeParcel(batches: readonly Batch[], maxBytes: number): Batch[] {
  const taken: Batch[] = [];
  for (const batch of batches) {
    if (!canJoin(taken, batch, maxBytes)) break;
    taken.push(batch);
  }
  return taken;
}

export function parcelOf(batches: readonly Batch[]): Parcel {
  const first = batches[0] as Batch;
  return { ...first, text: batches.map(({ text }) => text).join(first.separator), bytes: total(batches, 'bytes') };
}

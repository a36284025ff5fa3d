import * as v from 'valibot';
import type { StorePage } from '../../../runtime/format/chunk.ts';
import type { Edit, Farewell, Hello, PageMessage } from '../../../runtime/format/protocol.ts';
import { MAX_LOGGERS, MAX_NAME } from '../logger-names.ts';

// Any script of a page can pose as the runtime, so all that arrives is checked against these, shape and size.

const MAX_TEXT = 8_000_000;

const list = <Item extends v.GenericSchema>(item: Item, max: number) =>
  v.pipe(
    v.custom<unknown[]>((input) => Array.isArray(input) && input.length <= max, `Expected a list of at most ${max}`),
    v.array(item),
  );

const label = v.pipe(
  v.string(),
  v.transform((text) => text.slice(0, MAX_NAME)),
);
const labels = list(label, 1000);
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const text = v.pipe(v.string(), v.maxLength(MAX_TEXT));

export const versionSchema = v.object({ protocol: count });

export const helloSchema: v.GenericSchema<unknown, Hello> = v.object({
  protocol: count,
  id: label,
  run: label,
  thread: label,
  context: label,
  url: label,
});

const batchSchema = v.object({ type: v.literal('events'), from: count, count, text });

/** An edit with no end has no fourth item, which JSON would turn into null. */
const editSchema = v.pipe(
  v.tuple([v.string(), label, v.union([label, v.boolean(), v.null()]), v.nullish(v.number())]),
  v.transform(
    ([logger, setting, value, until]): Edit => (until ? [logger, setting, value, until] : [logger, setting, value]),
  ),
);

const stateSchema = v.object({
  levels: list(v.tuple([label, count]), 1000),
  filters: labels,
  appenders: list(v.object({ name: label, type: v.optional(label), filters: labels, store: v.optional(label) }), 1000),
  configs: list(
    v.object({
      name: v.string(),
      level: v.optional(label),
      additivity: v.boolean(),
      includeLocation: v.optional(v.boolean()),
      refs: list(v.object({ appender: label, level: v.optional(label), filters: labels }), 1000),
      filters: labels,
    }),
    MAX_LOGGERS,
  ),
  edits: list(editSchema, MAX_LOGGERS),
  redact: v.optional(list(v.union([text, v.tuple([text, label])]), 10_000)),
  erased: v.optional(v.tuple([count, count])),
  calls: v.optional(v.record(label, text)),
  canExpire: v.optional(v.boolean()),
  keep: v.nullable(v.boolean()),
  status: list(v.object({ message: label, count }), 1000),
});

export const messageSchema: v.GenericSchema<unknown, PageMessage> = v.variant('type', [
  batchSchema,
  v.object({ type: v.literal('state'), state: stateSchema }),
  v.object({ type: v.literal('loggers'), names: list(v.string(), 10 * MAX_LOGGERS) }),
  v.object({ type: v.literal('reply'), id: count, value: v.optional(v.unknown()), error: v.optional(label) }),
  v.object({ type: v.literal('end') }),
]);

export const farewellSchema: v.GenericSchema<string, Farewell> = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ hello: helloSchema, batches: list(batchSchema, 100_000) }),
);

/** Its reader takes a damaged one. */
const keySchema = v.custom<StorePage['chunks'][number]['key']>((key) => key !== null && key !== undefined);

export const storePageSchema: v.GenericSchema<unknown, StorePage> = v.object({
  chunks: list(v.object({ key: keySchema, text }), 1_000_000),
  next: v.optional(v.tuple([count, count])),
});

export const sizeSchema: v.GenericSchema<unknown, number> = v.number();

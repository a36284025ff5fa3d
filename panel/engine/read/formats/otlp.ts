import { errorFrom } from '../errors.ts';
import type { RecordFormat } from '../log-file.ts';
import { fromPairs, isRecord, type LogRecord, recordsIn } from '../reader.ts';
import { eventOf, USUAL_KEYS } from '../record-event.ts';

const SEVERITIES = ['TRACE', 'DEBUG', 'INFO', 'WARN', 'ERROR', 'FATAL'];

/** Some writers keep protobuf's own spelling, `time_unix_nano`. */
const fieldOf = (message: LogRecord, name: string): unknown =>
  message[name] ?? message[name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)];

function plainValue(any: unknown): unknown {
  const [kind = '', value = null] = Object.entries(isRecord(any) ? any : {})[0] ?? [];
  const values = isRecord(value) ? value.values : undefined;
  if (kind.startsWith('array')) return recordsIn(values).map(plainValue);
  if (kind.startsWith('kvlist')) return fromPairs(values, plainValue);
  return kind.startsWith('int') && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

const attributesOf = (owner: unknown): LogRecord => fromPairs(isRecord(owner) && owner.attributes, plainValue);

/** Each standard level has four numbers, from 1 for TRACE. */
function levelOf(record: LogRecord): LogRecord {
  const given = fieldOf(record, 'severityNumber');
  const number = Number(given);
  const text = fieldOf(record, 'severityText');
  if (!(number >= 1 && number <= 24)) return { level: text || /^SEVERITY_NUMBER_([A-Z]+)/.exec(`${given}`)?.[1] };
  const level = SEVERITIES[Math.floor((number - 1) / 4)];
  return { level: text || level, intLevel: (25 - number) * 25 };
}

function toRecord(record: LogRecord, logger: unknown, resource: LogRecord): LogRecord {
  const {
    'logpane.run': run,
    'logpane.seq': seq,
    'logpane.marker': marker,
    'logpane.args': args,
    'logpane.context_stack': contextStack,
    'thread.name': thread,
    'exception.type': name,
    'exception.message': message,
    'exception.stacktrace': stack,
    ...others
  } = attributesOf(record);
  const { 'code.file.path': file, 'code.line.number': line, 'code.column.number': column, ...withMethod } = others;
  const { 'code.function.name': method, ...withoutPlace } = withMethod;
  const hasPlace = typeof file === 'string' && typeof line === 'number';
  const ids = ['traceId', 'spanId', 'eventName'].map((key) => [key, fieldOf(record, key)]).filter(([, value]) => value);
  const times = ['timeUnixNano', 'observedTimeUnixNano'].map((key) => fieldOf(record, key));
  const body = plainValue(record.body);
  return {
    time: times.find((time) => Number(time) > 0),
    ...levelOf(record),
    logger: logger ?? '',
    message: body ?? '',
    run,
    seq,
    marker,
    args,
    contextStack,
    thread,
    error: errorFrom({ name, message: message ?? name, stack }),
    location: hasPlace ? { file, line, column, method } : undefined,
    context: { ...resource, ...Object.fromEntries(ids) },
    data: { ...(isRecord(body) && body), ...(hasPlace ? withoutPlace : others) },
  };
}

function* recordsOf(request: LogRecord): Generator<LogRecord> {
  for (const ofResource of recordsIn(fieldOf(request, 'resourceLogs'))) {
    const resource = attributesOf(ofResource.resource);
    for (const ofScope of recordsIn(fieldOf(ofResource, 'scopeLogs'))) {
      const { scope } = ofScope;
      const context = { ...resource, ...attributesOf(scope) };
      for (const record of recordsIn(fieldOf(ofScope, 'logRecords')))
        yield toRecord(record, isRecord(scope) ? scope.name : '', context);
    }
  }
}

/** The events of an ExportLogsServiceRequest in JSON, which groups them by logger, back in their order. */
export const otlp: RecordFormat = {
  fits: (record) => record.resourceLogs ?? record.resource_logs,
  read: (request, file) =>
    [...recordsOf(request)]
      .sort((a, b) => Number(a.time) - Number(b.time) || Number(a.seq) - Number(b.seq) || 0)
      .map((record) => eventOf(record, USUAL_KEYS, file)),
};

import { byteLength } from '../../../../runtime/host/byte-length.ts';
import { FILE_FIELD } from '../../file-field.ts';
import { readRecord } from '../inside.ts';
import type { LineFormat, RecordFormat } from '../log-file.ts';
import { Envelope, isText, recordsIn } from '../reader.ts';
import { isLevelName } from '../record-level.ts';
import { ISO } from '../time-syntax.ts';

const DOCKER_PART = 16_384;
/** The files in which a line has been seen to end with its line break. A log shipper may have taken them all off. */
const endsLines = new WeakSet<object>();

/** Docker's json-file. It cuts a long line into parts, and only the last ends with a line break. */
export const docker: RecordFormat = {
  fits: ({ log, stream, time }) => isText(log) && isText(stream) && time,
  read({ log, time, ...others }, file) {
    const text = log as string;
    const pairs = Object.entries(others).map(([key, value]) => [key, isText(value) ? value : JSON.stringify(value)]);
    if (text.endsWith('\n')) endsLines.add(file.sample);
    const isPartial = !text.endsWith('\n') && (endsLines.has(file.sample) || byteLength(text) === DOCKER_PART);
    return new Envelope(text.replace(/\r?\n$/, ''), file.clock.read(time), Object.fromEntries(pairs), isPartial);
  },
};

/** The files of Kubernetes: `2030-01-31T10:00:00.123456789Z stdout F text`, with P for a part of a line. */
export const cri: LineFormat = {
  pattern: new RegExp(`^(${ISO}) (stdout|stderr) ([FP])(?: (.*)|$)`, 's'),
  read: ([, time, stream, tag, text = ''], file) => new Envelope(text, file.clock.read(time), { stream }, tag === 'P'),
};

/** `kubectl logs --timestamps` and `docker logs -t`. Few programs write a time with this many digits themselves. */
export const timestamped: LineFormat = {
  pattern: /^(\d{4}-\d\d-\d\dT[\d:]{8}\.\d{7,9}(?:Z|[+-]\d\d:\d\d))(?: (?!std(?:out|err) [FP]\b)(.*)|$)/s,
  read: ([, time, text = ''], file) => new Envelope(text, file.clock.read(time), {}),
};

/** `api-1  | text` */
export const compose: LineFormat = {
  pattern: /^([a-z][\w.-]{0,99}) +\|(?: (.*)|$)/s,
  read([, service, text = ''], file) {
    // A row of a table in a message looks the same, but has no number and is not how a file starts.
    const isService = /[-_]\d+$/.test(service) || /^(?:[A-Z ][^|\n]*\n){0,9}[a-z][\w.-]* +\|/.test(file.sample.text);
    return isService && !isLevelName(service) ? new Envelope(text, Number.NaN, { service }) : undefined;
  },
};

/** Logpane's text export of several files: `[file api.log] text` */
export const fileMark: LineFormat = {
  pattern: /^\[file (.{1,500}?)\](?: (.*)|$)/s,
  read: ([, name, text = '']) => new Envelope(text, Number.NaN, { [FILE_FIELD]: name }),
};

/** `2030-01-31T10:00:00.123456+00:00 app[web.1]: text` */
export const heroku: LineFormat = {
  pattern: /^(\d{4}-\d\d-\d\dT\S+) (app|heroku)\[([\w.-]+)\]:(?: (.*)|$)/s,
  read: ([, time, source, dyno, text = ''], file) => new Envelope(text, file.clock.read(time), { source, dyno }),
};

/** `kubectl logs --prefix` */
export const podPrefix: LineFormat = {
  pattern: /^\[pod\/([^/\s]+)\/([^\]\s]+)\](?: (.*)|$)/s,
  read: ([, pod, container, text = '']) => new Envelope(text, Number.NaN, { pod, container }),
};

/** An answer of a log service that holds a list of events, as `aws logs get-log-events` prints it. */
export const eventList: RecordFormat = {
  fits: ({ events, level, message, msg }) => recordsIn(events).length && !(level ?? message ?? msg),
  read: ({ events }, file) =>
    recordsIn(events)
      .flatMap((record) => readRecord({ ...record, events: undefined }, '', file))
      .map((found) => (found instanceof Envelope ? file.event(found.time, undefined, '', found.text) : found)),
};

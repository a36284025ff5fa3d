import type { Layout } from '../core/appender.ts';
import { checkFlag, checkOptions, oneOf } from '../core/options.ts';
import type { LogEvent } from '../event/log-event.ts';
import { dateFormat } from '../host/date-format.ts';
import { fail } from '../values/fail.ts';
import { fieldPairs } from '../values/fields.ts';
import { renderError } from '../values/render-error.ts';
import { escapeControls } from './escape.ts';
import { severityOf } from './severity.ts';

/** Under Log4j's names. A facility's code is its place in the list. */
// biome-ignore format: a table
export const FACILITIES = [
  'KERN', 'USER', 'MAIL', 'DAEMON', 'AUTH', 'SYSLOG', 'LPR', 'NEWS',
  'UUCP', 'CRON', 'AUTHPRIV', 'FTP', 'NTP', 'LOG_AUDIT', 'LOG_ALERT', 'CLOCK',
  'LOCAL0', 'LOCAL1', 'LOCAL2', 'LOCAL3', 'LOCAL4', 'LOCAL5', 'LOCAL6', 'LOCAL7',
] as const;

export interface SyslogLayoutOptions {
  /** Default: RFC5424. BSD is the older format of RFC 3164. */
  format?: 'RFC5424' | 'BSD';
  /** Default: LOCAL0. */
  facility?: (typeof FACILITIES)[number];
  /** The HOSTNAME field. Default: none, or `localhost` in a BSD message. */
  hostName?: string;
  /** The APP-NAME field, or the tag of a BSD message, which is the logger by default. */
  appName?: string;
  /** The MSGID of an event that is not a StructuredDataMessage. */
  messageId?: string;
  /** Ends the ids of structured data. Default: 32473, the number that IANA keeps for examples. */
  enterpriseNumber?: number;
  /** Whether an RFC 5424 message has the event's context. A BSD message never does. Default: true. */
  includeMDC?: boolean;
}

type Format = (event: LogEvent) => string;

const SEVERITY_CODES = { FATAL: 1, ERROR: 3, WARN: 4, INFO: 6, DEBUG: 7, TRACE: 7 };

/** A header field is printable ASCII with no space, or `-` for none. */
const field = (text: string | undefined, maxLength: number): string =>
  String(text ?? '')
    .slice(0, maxLength)
    .replace(/[^!-~]/g, '_') || '-';

const sdName = (text: string, maxLength = 32): string => field(text, maxLength).replace(/[=\]"]/g, '_');
const sdValue = (text: string): string => escapeControls(text).replace(/["\\\]]/g, '\\$&');

const textOf = ({ error }: LogEvent, message: string): string =>
  escapeControls(error ? `${message}\n${renderError(error)}` : message);

function structuredData(event: LogEvent, enterpriseNumber: number, includeMDC: boolean): string {
  // An id may occur only once in a message, so pairs under the same id are joined.
  const elements = new Map<string, string>();
  function add(given: string, pairs: [string, string][]): void {
    const [, name = '', suffix = `@${enterpriseNumber}`] = /^(.*?)(@[\d.]{1,20})?$/s.exec(given) ?? [];
    const id = sdName(name, 32 - suffix.length).replaceAll('@', '_') + suffix;
    const params = pairs.map(([key, value]) => ` ${sdName(key)}="${sdValue(value)}"`);
    elements.set(id, (elements.get(id) ?? '') + params.join(''));
  }
  const { logger, level, thread, seq, marker, data, context } = event;
  add('log', fieldPairs({ logger, level, thread, seq, ...(marker && { marker: marker.name }) }));
  if (data) add(event.structured?.id ?? 'data', fieldPairs(data));
  if (context && includeMDC) add('mdc', fieldPairs(context));
  return [...elements].map(([id, params]) => `[${id}${params}]`).join('');
}

function rfc5424({
  hostName,
  appName,
  messageId,
  enterpriseNumber = 32473,
  includeMDC = true,
}: SyslogLayoutOptions): Format {
  checkFlag(includeMDC, 'includeMDC');
  if (!/^\d{1,10}$/.test(`${enterpriseNumber}`)) fail(`enterpriseNumber is a whole number, not ${enterpriseNumber}`);
  const origin = `${field(hostName, 255)} ${field(appName, 48)}`;
  return (event) => {
    const { time, run, structured } = event;
    const header = `1 ${new Date(time).toISOString()} ${origin} ${field(run, 128)} ${field(structured?.type ?? messageId, 32)}`;
    const text = textOf(event, structured?.message ?? event.message);
    return `${header} ${structuredData(event, enterpriseNumber, includeMDC)}${text && ` ${text}`}`;
  };
}

function bsd({ hostName = 'localhost', appName }: SyslogLayoutOptions): Format {
  const formatTime = dateFormat('MMM dd HH:mm:ss');
  return (event) => {
    // The day is padded with a space, not a zero.
    const time = formatTime(event.time).replace(/^(\w+ )0/, '$1 ');
    const tag = field(appName || event.logger || 'root', 32).replace(/[:[\]]/g, '_');
    return `${time} ${field(hostName, 255)} ${tag}: ${textOf(event, event.message)}`;
  };
}

function compile(options: SyslogLayoutOptions): Format {
  checkOptions('Syslog layout', options, 'format facility hostName appName messageId enterpriseNumber includeMDC');
  const facility = FACILITIES.indexOf(oneOf('facility', options.facility ?? 'LOCAL0', FACILITIES));
  const isBsd = oneOf('Syslog format', options.format ?? 'RFC5424', ['RFC5424', 'BSD']) === 'BSD';
  const rest = isBsd ? bsd(options) : rfc5424(options);
  return (event) => `<${facility * 8 + SEVERITY_CODES[severityOf(event.intLevel)]}>${rest(event)}\n`;
}

/** Writes one syslog message a line. A line break in an event is spelt `\n`, so it cannot forge another message. */
export function syslogLayout(options: SyslogLayoutOptions = {}): Layout {
  let format: Format | undefined;
  return {
    contentType: 'text/plain',
    start() {
      format = compile(options);
    },
    format(event) {
      format ??= compile(options);
      return format(event);
    },
  };
}

import type { Kind } from '../registry.ts';
import { type Fields, keyOf, within } from './fields.ts';
import { fileOptions } from './file-appender.ts';
import { type Entry, textNode } from './nodes.ts';
import { patternOptions } from './pattern-layout.ts';
import { regexNode } from './regex.ts';

/** What Log4j's element has beyond the options of the Logpane type that it stands for. */
export interface Dialect {
  readonly type: string;
  /** For `Fields.ignore`. Nothing here can change which events go where. */
  readonly ignored?: string;
  /** Reads the options that Log4j writes in another way. */
  read?(fields: Fields): Entry[];
}

/** What every one of a kind may have. */
export const IGNORED: Readonly<Record<Kind, string>> = {
  appender: 'ignoreExceptions=true immediateFlush bufferedIO bufferSize',
  layout: 'charset=UTF-8',
  filter: '',
};

const JACKSON = `compact=true eventEol=true endOfLine properties=true propertiesAsList=false locationInfo header footer
  includeStacktrace=true stacktraceAsString includeTimeMillis includeNullDelimiter=false objectMessageAsJsonObject
  KeyValuePair`;
const RFC_5424 = `id mdcId mdcPrefix eventPrefix newLine newLineEscape exceptionPattern LoggerFields
  useTlsMessageFormat`;

/** Refuses an attribute unless it has the one value that Logpane can honour. */
function only(fields: Fields, name: string, value: string, problem: string): Entry[] {
  const item = fields.plain(name);
  if (item && fields.translation.resolve(item).trim().toLowerCase() !== value) fields.translation.fail(item, problem);
  return [];
}

function needsUrl(fields: Fields, advice: string): Entry[] {
  const [item] = fields.all('host port protocol Agent');
  return item ? fields.translation.fail(item, `A browser cannot open a plain socket. ${advice}`) : [];
}

const bsdByDefault = (fields: Fields): Entry[] => [
  ['format', fields.node('format') ?? textNode(fields.element, 'BSD')],
];

const BRIDGE = 'Give "url", the address of a WebSocket bridge to the port';

function syslogOptions(fields: Fields): Entry[] {
  needsUrl(fields, BRIDGE);
  if (!fields.element.items.some(({ name }) => keyOf(name).endsWith('layout'))) return bsdByDefault(fields);
  // As in Log4j, the layout alone decides what is written.
  fields.ignore('includeMDC=true');
  return [];
}

function regexOptions(fields: Fields): Entry[] {
  only(fields, 'useRawMsg', 'false', 'A filter sees the message with its arguments filled in');
  return [['regex', regexNode(fields.required('regex'), fields.translation)]];
}

/** By the element's names, in Log4j's spelling. */
export const DIALECTS: Readonly<Record<Kind, Readonly<Record<string, Dialect>>>> = {
  appender: {
    Console: { type: 'Console', ignored: 'target=SYSTEM_OUT follow=true direct' },
    'File RollingFile RandomAccessFile RollingRandomAccessFile MemoryMappedFile': {
      type: 'File',
      ignored: 'append=true createOnDemand=true locking filePermissions fileOwner fileGroup regionLength advertise',
      read: fileOptions,
    },
    // The element's own `name` is the appender's.
    IndexedDB: { type: 'IndexedDB', read: (fields) => [['name', fields.node('database')]] },
    Http: {
      type: 'HTTP',
      ignored: 'connectTimeoutMillis readTimeoutMillis verifyHostname=true Ssl',
      read: (fields) => only(fields, 'method', 'post', 'Events are sent with POST only'),
    },
    Syslog: {
      type: 'Syslog',
      ignored: `${RFC_5424} charset=UTF-8 connectTimeoutMillis reconnectionDelayMillis immediateFail Ssl`,
      read: syslogOptions,
    },
    Flume: { type: 'Flume', read: (fields) => needsUrl(fields, 'Give "url", the address of an HTTP source') },
    FlightRecorder: {
      type: 'FlightRecorder',
      read(fields) {
        const reference = fields.one('AppenderRef');
        return [['target', reference && within(reference, fields.translation, (own) => own.node('ref'))]];
      },
    },
  },
  layout: {
    PatternLayout: { type: 'Pattern', ignored: 'disableAnsi=false noConsoleNoAnsi', read: patternOptions },
    JsonLayout: { type: 'JSON', ignored: JACKSON },
    JsonTemplateLayout: {
      type: 'JSON',
      ignored: `eventTemplate eventTemplateUri stackTraceElementTemplateUri locationInfoEnabled stackTraceEnabled=true
        maxStringLength EventTemplateAdditionalField`,
    },
    XmlLayout: { type: 'XML', ignored: `${JACKSON} complete=true` },
    HtmlLayout: { type: 'HTML', ignored: 'locationInfo contentType fontName fontSize datePattern timezone' },
    CsvLogEventLayout: {
      type: 'CSV',
      ignored: 'format quote quoteMode escape nullString recordSeparator header footer',
    },
    SyslogLayout: { type: 'Syslog', ignored: 'newLine newLineEscape', read: bsdByDefault },
    Rfc5424Layout: { type: 'Syslog', ignored: RFC_5424 },
  },
  filter: {
    ContextMapFilter: { type: 'ThreadContextMap' },
    RegexFilter: { type: 'Regex', read: regexOptions },
    DenyAllFilter: {
      type: 'Threshold',
      ignored: 'onMatch=DENY onMismatch=DENY',
      read: ({ element }) => ['onMatch', 'onMismatch'].map((key) => [key, textNode(element, 'DENY')]),
    },
  },
};

/** What to use in place of Log4j's appenders that no browser can run. */
export const ALTERNATIVES: Readonly<Record<string, string>> = {
  Socket: 'Use <Syslog> with a layout and "url", the address of a WebSocket bridge to the port',
  'JMS JMSQueue JMSTopic': 'Use <STOMP> to reach the broker',
  'JDBC JPA NoSql Cassandra': 'Use <CouchDB>, or <HTTP> to a server of your own',
  'Kafka JeroMQ SMTP': 'Use <HTTP> to a server of your own',
};

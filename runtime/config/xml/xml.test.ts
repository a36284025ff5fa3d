import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LoggerContext, sysLookup } from '../../index.ts';
import { fixedEvent, isolate, troubles } from '../../testing/harness.ts';
import { behaviourOf, expectRefusedOrApplied, mistakeIn, SAMPLE_LINES, sampleFile } from '../../testing/sample-file.ts';
import { parseConfiguration } from '../index.ts';
import { createRegistry } from '../registry.ts';

const SAMPLE = sampleFile('log4j2.xml');
const SERVER = sampleFile('server.xml');
const ROOT = '<Root level="all"><AppenderRef ref="a"/></Root>';

const file = (appenders, loggers = ROOT) =>
  `<Configuration><Appenders>${appenders}</Appenders><Loggers>${loggers}</Loggers></Configuration>`;

/** The type and the options that an appender's factory is called with, and those of its parts. */
function madeFrom(source, options) {
  const echo = (types) =>
    Object.fromEntries(
      Object.entries(types).map(([type, rest]) => [
        type,
        { ...rest, create: (given) => ({ type, ...given, bind() {} }) },
      ]),
    );
  const { appender, filter, layout } = createRegistry();
  const types = { appenders: echo(appender), filters: echo(filter), layouts: echo(layout) };
  return JSON.parse(JSON.stringify(parseConfiguration(source, { types, ...options })));
}

function linesOf(source, write) {
  const context = new LoggerContext('xml');
  expect(context.configure(parseConfiguration(source))).toBe(true);
  write(context.getLogger('shop'));
  return context.getAppender('a').lines();
}

isolate();

const renamed = (change) => SAMPLE.replace(/(<\/?)(\w+)/g, (_, open, name) => open + change(name));
const strict = (name, tag) => (text) =>
  text.replaceAll(`<${name}`, `<${tag} type="${name}"`).replaceAll(`</${name}`, `</${tag}`);

test.each([
  ['clean text', SAMPLE],
  ['names in lower case', renamed((name) => name.toLowerCase()).replace('onMismatch', 'ONMISMATCH')],
  ['appender-ref', SAMPLE.replaceAll('AppenderRef', 'appender-ref')],
  ['a prefix', renamed((name) => `l:${name}`).replace(' status', ' xmlns:l="urn:l" xsi:schemaLocation="a b" status')],
  ['a blank line before the declaration', `\n  ${SAMPLE}`],
  ['a document type', SAMPLE.replace('<Configuration', '<!DOCTYPE xml SYSTEM "never-read.dtd">$&')],
  ['CRLF in UTF-16', Buffer.from(`\uFEFF${SAMPLE.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['the encoding that it declares', Buffer.from(SAMPLE.replace('UTF-8', 'ISO-8859-1'), 'latin1')],
  ['UTF-8 under another name', Buffer.from(SAMPLE.replace('UTF-8', 'ISO-8859-1'))],
  ['a pattern as text', SAMPLE.replace(/ pattern="(.*)"\/>/, '><Pattern>\n<![CDATA[$1]]>\n</Pattern></PatternLayout>')],
  ['<Filters>', SAMPLE.replace(/<RegexFilter.*/, '<Filters><!-- <x> -->$&</Filters>')],
  ['asynchronous loggers', renamed((name) => name.replace(/^(Root|Logger)$/, 'Async$1'))],
  ['the root as a logger', SAMPLE.replace('<Root', '<Logger name="root"').replace('</Root', '</Logger')],
  ['levelAndRefs', SAMPLE.replace(/<Root.*<\/Root>/s, '<Root levelAndRefs="warn, all"/>')],
  ['variables in names', SAMPLE.replace('"shop.pay"', '"${x:-shop}.pay"').replace('name="all"', 'name="${x:-all}"')],
  ['rules as attributes', SAMPLE.replace(/<Redact>.*<\/Key>/s, '<Redact key="password">')],
  [
    'the strict form',
    [strict('Memory', 'Appender'), strict('PatternLayout', 'Layout'), strict('RegexFilter', 'Filter')].reduce(
      (text, change) => change(text),
      SAMPLE.replace('status', 'strict="true" status'),
    ),
  ],
])('a file works with %s', (_, source) => {
  expect(behaviourOf(parseConfiguration(source))).toEqual(SAMPLE_LINES);
  expect(troubles()).toEqual([]);
});

describe("a server's file", () => {
  test('maps to the nearest parts', () => {
    expect(madeFrom(SERVER)).toMatchObject({
      appenders: {
        rolling: {
          type: 'File',
          directory: 'logs',
          fileName: 'shop.log',
          maxFileBytes: 10_485_760,
          maxFiles: 4,
          layout: { type: 'JSON' },
          filters: [{ type: 'Threshold', level: 'WARN', onMatch: 'ACCEPT', onMismatch: 'DENY' }],
        },
      },
      root: { level: 'INFO', appenders: [{ ref: 'terminal' }, { ref: 'rolling' }] },
      loggers: { 'com.example.shop': { level: 'DEBUG' } },
    });
  });

  test('prints its pattern, and gets one note', () => {
    const { appenders, properties } = parseConfiguration(SERVER);
    appenders.terminal.layout.start({ properties });
    expect(appenders.terminal.layout.format(fixedEvent())).toBe('2024-02-29     - [main] INFO  o.f.Bar paid\n');
    expect(troubles()).toEqual([expect.stringMatching(/%pid.*<TimeBased.*<Delete>.*packages, monitorInterval$/)]);
  });

  test('gets no note with status="off"', () => {
    parseConfiguration(SERVER.replace('status="info"', 'status="OFF"'));
    expect(troubles()).toEqual([]);
  });
});

test.each([
  ['<File fileName="C:\\logs\\..\\a b.log"/>', { type: 'File', directory: 'logs', fileName: 'a b.log' }],
  ['<File fileName="${sys:a}${sys:file.separator}x-${date:yyyy}.log"/>', { type: 'File', fileName: 'x.log' }],
  [
    '<File directory="x" maxFileBytes="1.5k" maxFiles="2"/>',
    { type: 'File', directory: 'x', maxFileBytes: 1536, maxFiles: 2 },
  ],
  [
    '<RollingFile filePattern="/var/log/x-%d{yyyy}-%i.log.gz"><SizeBasedTriggeringPolicy size="3GB"/></RollingFile>',
    { type: 'File', directory: 'var/log', fileName: 'x.log', maxFileBytes: 2 ** 31 - 1, maxFiles: 8 },
  ],
  [
    '<Http url="/logs" method="POST"><Property name="X-App">shop</Property><SyslogLayout/></Http>',
    { type: 'HTTP', url: '/logs', headers: { 'X-App': 'shop' }, layout: { type: 'Syslog', format: 'BSD' } },
  ],
  [
    '<OTLP url="/v1"><Resource><KeyValuePair key="t" value="a"/><KeyValuePair key="t" value="b"/></Resource></OTLP>',
    { type: 'OTLP', url: '/v1', resource: { t: ['a', 'b'] } },
  ],
  [
    '<WebSocket url="/" protocols="a, b" acknowledged="TRUE"/>',
    { type: 'WebSocket', url: '/', protocols: ['a', 'b'], acknowledged: true },
  ],
  ['<IndexedDB maxBytes="5 MB" database="shop"/>', { type: 'IndexedDB', maxBytes: 5_242_880, name: 'shop' }],
  ['<FlightRecorder><AppenderRef ref="a"/></FlightRecorder>', { type: 'FlightRecorder', target: 'a' }],
  [
    '<Syslog url="/s" facility="local1" includeMDC="true"/>',
    { type: 'Syslog', url: '/s', facility: 'LOCAL1', format: 'BSD', includeMDC: true },
  ],
  ['<CouchDB url="/db"/>', { type: 'CouchDB', url: '/db' }],
  ['<Flume url="/f" batchSize="5"/>', { type: 'Flume', url: '/f', batchSize: 5 }],
  [
    '<Stomp url="/s" destination="/q"><ConnectHeaders><Property name="login" value="web"/></ConnectHeaders></Stomp>',
    { type: 'STOMP', url: '/s', destination: '/q', connectHeaders: { login: 'web' } },
  ],
])('%s gives its options', (element, expected) => {
  expect(madeFrom(file(element.replace(/^<\w+/, '$& name="a"'))).appenders.a).toEqual(expected);
});

test("a lookup's answer is not substituted again", () => {
  const lookups = { sys: sysLookup({ name: '${sys:other}', other: 'x' }) };
  const source = file('<Memory name="${sys:name}"/>', '<Root><AppenderRef ref="${sys:name}"/></Root>');
  expect(madeFrom(source, { lookups }).root.appenders).toEqual([{ ref: '${sys:other}' }]);
});

test('a file with no root prints errors, as in Log4j', () => {
  const context = new LoggerContext('bare');
  context.configure(parseConfiguration('<Configuration/>'));
  context.getLogger('a').error('oops');
  expect(console.error).toHaveBeenCalledOnce();
  expect(troubles()).toEqual([]);
});

test('an event passes the levels and the filter on its way through <Async>, and <Null> takes the rest', () => {
  const source = file(
    `<Memory name="a"/><Null name="none"/>
    <Async name="b"><StringMatchFilter text="!"/><AppenderRef ref="a" level="warn"/></Async>`,
    '<Root level="all"><AppenderRef ref="b" level="info"/><AppenderRef ref="none"/></Root>',
  );
  const write = (log) => [log.info('1!'), log.warn('2'), log.warn('3!')];
  expect(linesOf(source, write)).toEqual(['3!']);
});

test('<Replace> covers the error too', () => {
  const layout = '<PatternLayout pattern="%m"><Replace regex="\\d{4}" replacement="*"/></PatternLayout>';
  const [line] = linesOf(file(`<Memory name="a">${layout}</Memory>`), (log) =>
    log.error('pin 1234', new Error('was 5678')),
  );
  expect(line).toMatch(/^pin \* Error: was \*\n/);
});

test.each([
  ['%%pid %-3pid|%tid', '%pid -  |main'],
  ['%highlight{%p %uuid}{STYLE=Logback, INFO=bright_red blink}', 'INFO -'],
  ['%style{%m}{bright,blue}%rEx{2}%wEx', 'paid'],
  ["%d{YYYY 'DAY'}", '2024 DAY'],
])('the pattern %s prints %s', (pattern, expected) => {
  const { layout } = parseConfiguration(file(`<Memory name="a"><PatternLayout pattern="${pattern}"/></Memory>`))
    .appenders.a;
  expect(layout.format(fixedEvent())).toBe(expected);
});

test.each([
  ['"DEBUG"', '"DEBGU"', '23:29', 'Did you mean "DEBUG"?'],
  ['capacity', 'capacty', '11:24', 'Unknown attribute of <Memory> "capacty". Did you mean "capacity"?'],
  ['<AppenderRef ref="audit"', '<ApenderRef ref="audit"', '24:7', 'Did you mean "AppenderRef"?'],
  ['ref="audit"', 'ref="audti"', '24:20', 'Did you mean "audit"?'],
  ['<RegexFilter', '<ScriptFilter', '15:7', 'Unknown filter "ScriptFilter"'],
  ['<RegexFilter', '<NoMarkerFilter/>$&', '15:24', 'Several filters go inside one <Filters>'],
  ['regex=', 'useRawMsg="true" $&', '15:20', 'with its arguments filled in'],
  ['%m"', '%mesage"', '12:7', 'Did you mean "%message"?'],
  [' name="audit"', '', '14:5', '<Memory> needs the attribute "name"'],
  ['name="audit"', 'name="all"', '14:5', 'The appender "all" is given twice'],
  ['"shop.cart"', '"shop.pay"', '23:5', 'The logger "shop.pay" is given twice'],
  ['<AppenderRef ref="all"/>', 'all', '19:5', '<Root> cannot hold the text "all"'],
  ['<Appenders>', '$&<Routing name="r"/>', '10:14', 'Unknown appender "Routing"'],
  ['<Appenders>', '$&<JMS name="r"/>', '10:14', 'Use <STOMP>'],
  ['<Appenders>', '$&<STOMP name="r" url="/" destination="q"/>', '10:14', 'import it from "logpane/stomp"'],
  ['<Appenders>', '$&<Syslog name="r" host="a"/>', '10:31', 'WebSocket bridge'],
  ['<Appenders>', '$&<File name="r" maxFileBytes="1,000 KB"/>', '10:29', 'Expected a size'],
  ['<Appenders>', '<appender name="a" class="b"/>$&', '10:3', 'Log4j 1 and Logback'],
  ['<Appenders>', '$&<xi:include href="more.xml"/>', '10:14', 'XInclude is never resolved'],
  ['<Configuration', '<!DOCTYPE a [<!ATTLIST Root level CDATA "all">]>$&', '2:1', 'A DTD is never read'],
  ['café', '&app;', '4:26', 'The entity &app; is never resolved'],
  ['café', 'a & b', '4:30', 'Write &amp; for &'],
  ['"1000"', '“1000”', '11:33', 'straight quotes'],
  [' capacity', '\u00a0capacity', '11:23', 'U+00A0'],
  ['</Root>', '', '27:3', 'Missing end tag for element Root'],
])('%s written as %s is refused at %s', (right, wrong, at, problem) => {
  const { message, place } = mistakeIn(SAMPLE.replace(right, wrong).replaceAll('\n', '\r\n'));
  expect(message).toContain(problem);
  expect(`${place.line}:${place.column}`).toBe(at);
});

test.each([
  ['another document', '<project/>', 'Expected <Configuration>, not <project>'],
  ['deep nesting', '<a b="/>">'.repeat(90_000), 'column 321: Nested deeper than the limit of 32'],
  ['a rule that is never closed', `<Redact><Key>${'<![CDATA[<Key>]]>'.repeat(20_000)}`, 'Missing end tag'],
  ['a file over 1 MB', `<Configuration/>${' '.repeat(1_000_000)}`, 'larger than the limit of 1 MB'],
  ['open tags without end', `<Redact>${'<Key '.repeat(150_000)}`, 'Unclosed start tag'],
  [
    'open braces without end',
    file(`<Memory name="a"><PatternLayout pattern="${'%m{'.repeat(300_000)}"/></Memory>`),
    'not closed',
  ],
])('%s is refused', (_, source, problem) => {
  expect(mistakeIn(source).message).toContain(problem);
});

test('a damaged file is refused with a place, or can be applied', () => {
  const tokens = SAMPLE.match(/"[^"]*"|<\w+[^<>]*\/>|\w+|[^\w]/g);
  const scrap = fc.constantFrom('', '""', '"${"', '<', '&', '<Filters/>', '<Async name="all"/>', '<Property/>');
  const damage = fc.tuple(fc.nat(tokens.length - 1), fc.oneof(scrap, fc.constantFrom(...tokens)));
  const property = fc.property(damage, ([at, token]) => {
    expectRefusedOrApplied(tokens.with(at, token).join(''));
  });
  fc.assert(property, { seed: 7, numRuns: 1500 });
});

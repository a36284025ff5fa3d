import { expect, test } from 'vitest';
import { LoggerContext, sysLookup } from '../../index.ts';
import { fixedEvent, isolate, troubles } from '../../testing/harness.ts';
import { mistakeIn } from '../../testing/sample-file.ts';
import { parseConfiguration } from '../index.ts';

// What files from Java servers have in them.

isolate();

const ROOT = '<Root level="all"><AppenderRef ref="a"/></Root>';
const file = ({ top = '', inside = '', appenders = `<Memory name="a">${inside}</Memory>`, loggers = ROOT }) =>
  `<Configuration>${top}<Appenders>${appenders}</Appenders><Loggers>${loggers}</Loggers></Configuration>`;
const properties = (...pairs) =>
  `<Properties>${pairs.map(([name, value]) => `<Property name="${name}">${value}</Property>`).join('')}</Properties>`;
const pattern = (text, inside = '') => `<PatternLayout pattern="${text}">${inside}</PatternLayout>`;
const replace = (regex, replacement = '*') => `<Replace regex="${regex}" replacement="${replacement}"/>`;

function linesOf(source, write, options) {
  const context = new LoggerContext('xml');
  expect(context.configure(parseConfiguration(source, options))).toBe(true);
  write(context.getLogger('shop'));
  return context.getAppender('a').lines();
}

const eachLevel = (log) => ['debug', 'info', 'warn', 'error'].map((level) => log[level](level));

test.each([
  [{}, ['warn', 'error']],
  [{ LEVEL: 'error' }, ['error']],
])('a property may take its default from a lookup of its own name, given %o', (env, expected) => {
  const options = { lookups: { env: sysLookup(env) } };
  const xml = file({ top: properties(['LEVEL', '${env:LEVEL:-warn}']), loggers: ROOT.replace('all', '${LEVEL}') });
  const json = JSON.stringify({
    properties: { LEVEL: '${env:LEVEL:-warn}' },
    appenders: { a: { type: 'Memory' } },
    root: { level: '${env:LEVEL}', appenders: 'a' },
  });
  for (const source of [xml, json])
    expect(linesOf(source, eachLevel, options).map((line) => line.trim())).toEqual(expected);
});

test.each([
  [properties(['p', '${p:-own}']), 'own'],
  [properties(['p', '${sys:p}']), '${sys:p}'],
  [properties(['p', '${env:q:-one}'], ['q', '${env:p:-two}']), 'two'],
  [properties(['p', 'first'], ['p', 'last']), 'last'],
  [properties(['p', 'first']) + properties(['p', 'last']), 'last'],
  [`${properties(['p', 'inside'])}<property name="p" value="outside"/>`, 'inside'],
])('with %s, ${p} is %s', (top, expected) => {
  expect(linesOf(file({ top, inside: pattern('${p}') }), (log) => log.info(''))).toEqual([expected]);
});

test('a <Property> that has no use here is passed over, with a note', () => {
  const property = '<Property name="team">shop</Property>';
  const source = file({
    top: property,
    inside: property + pattern('%m'),
    loggers: `${ROOT}<Logger name="shop" level="error">${property}${property}</Logger>`,
  });
  expect(linesOf(source, eachLevel)).toEqual(['error']);
  expect(troubles()).toEqual([expect.stringMatching(/in <Memory>.*in <Logger>.*<Property> in <Configuration>/)]);
});

test.each([
  [{ loggers: ROOT.replace('all', '${env:X}') }, ['error']],
  [
    { loggers: `${ROOT.replace('all', 'warn')}<Logger name="shop" level="${'${env:X}'}" additivity="${'${Y}'}"/>` },
    ['warn', 'error'],
  ],
  [{ loggers: ROOT.replace('all', 'warn').replace('/>', ' level=" ${sys:X} "/>') }, ['warn', 'error']],
  [{ top: properties(['X', '${env:X}']), loggers: ROOT.replace('all', '${X}') }, ['error']],
  [{ inside: '<ThresholdFilter level="${env:X}" onMatch="${env:Y}"/>' }, ['error']],
  [{ appenders: '<Memory name="a" capacity="${env:X}"/>', loggers: ROOT.replace('all', 'error') }, ['error']],
])('a setting whose variable is unset has its default, with a note: %o', (parts, expected) => {
  expect(linesOf(file(parts), eachLevel).map((line) => line.trim())).toEqual(expected);
  expect(troubles()).toEqual([expect.stringMatching(/the unset \$\{\w+:X\}/)]);
});

test.each([
  'fileName="${sys:LOG_FILE}">',
  'fileName="${sys:dir}/${sys:name}" filePattern="${sys:dir}/${sys:name}.%i.gz">',
  'fileName="logs/${sys:name}"><SizeBasedTriggeringPolicy size="${env:SIZE}"/><DefaultRolloverStrategy max="${env:N}"/>',
])('a file whose name is unset is app.log: %s', (rest) => {
  const source = file({ appenders: `<RollingFile name="a" ${rest}</RollingFile>` });
  const File = { options: { directory: {}, fileName: {}, maxFileBytes: {}, maxFiles: {} }, create: (given) => given };
  const { directory = 'logs', fileName } = parseConfiguration(source, { types: { appenders: { File } } }).appenders.a;
  expect(`${directory}/${fileName}`).toBe('logs/app.log');
});

test.each([
  ['%date{ISO8601, UTC}', '%d{ISO8601}{UTC}'],
  ['%d{HH:mm:ss,SSS,Asia/Tokyo}', '%d{HH:mm:ss,SSS}{Asia/Tokyo}'],
  ['%d{HH:mm , GMT+2}', '%d{HH:mm}{GMT+2}'],
  ['%d{HH, mm/ss}', '%d{HH}, %d{mm}/%d{ss}'],
])('%s is %s', (given, meant) => {
  const [actual, expected] = [given, meant].map((text) =>
    parseConfiguration(file({ inside: pattern(text) })).appenders.a.layout.format(fixedEvent()),
  );
  expect(actual).toBe(expected);
});

test.each([
  [{ inside: pattern('%m%n', replace('pw=.*$')) }, 'a *\n'],
  [{ inside: pattern('%m', replace('pw=[\\S&amp;&amp;[^,]]+')) }, 'a *,b}'],
  [{ inside: pattern('%m}', replace('pw=[^,}]+', '{')) }, 'a {,b}}'],
  [{ top: properties(['mask', '(pw=)\\p{Alnum}+']), inside: pattern('%m', replace('${mask}', '$1*')) }, 'a pw=*,b}'],
  [{ inside: pattern('%replace{%m%n}{pw=.*$}{*}') }, 'a *\n'],
  [{ top: properties(['line', '%replace{%m%n}{\\Qpw=\\E.*$}{*}']), inside: pattern('${line}${line}') }, 'a *\na *\n'],
  [{ inside: `<RegexFilter regex="a\\h[\\w&amp;&amp;[^a]].*\\z"/>${pattern('kept')}` }, 'kept'],
  // Java would refuse this one, so it is JavaScript's.
  [{ inside: pattern('%m', replace('pw[^]+')) }, 'a *'],
])("a regular expression is Java's: %o", (parts, expected) => {
  expect(linesOf(file(parts), (log) => log.info('a pw=S3cret,b}'))).toEqual([expected]);
});

test.each(['a++', '(?>a)', '\\G', '(?U)', '\\p{InGreek}'])('%s is refused by name', (regex) => {
  const { message } = mistakeIn(file({ inside: pattern('%m', replace(regex)) }));
  expect(message).toMatch(/column \d+: Java's regular expression uses/);
  expect(message).toContain(regex.replace(/a\)?/, ''));
});

test.each([
  ['<Syslog name="a" url="ws://127.0.0.1/"/>', /^\d+ <134>Feb 29 /, false],
  ['<Syslog name="a" url="ws://127.0.0.1/" format="RFC5424"/>', /^\d+ <134>1 2024/, true],
  ['<Syslog name="a" url="ws://127.0.0.1/" format="RFC5424" includeMDC="false"/>', /^\d+ <134>1 2024/, false],
  ['<Syslog name="a" url="ws://127.0.0.1/" includeMDC="true"><PatternLayout/></Syslog>', /^paid/, false],
  ['<Memory name="a"><Rfc5424Layout includeMDC="false"/></Memory>', /^<134>1 2024/, false],
])('%s writes %s, with the context: %s', (appenders, start, hasContext) => {
  const { layout } = parseConfiguration(file({ appenders })).appenders.a;
  const text = layout.format({ ...fixedEvent(), context: { user: 'ann' } });
  expect(text).toMatch(start);
  expect(text.includes('ann')).toBe(hasContext);
});

import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reactive, ref } from 'vue';
import { defaultSetup, jsonLayout } from '../index.ts';
import { eventOf, fixedEvent } from '../testing/harness.ts';
import { createRedactor } from '../values/redact.ts';
import { resolveCall } from './call.ts';
import { copyCall } from './content.ts';
import { toLine } from './line.ts';
import { writeCall } from './walked-content.ts';
import { toRecord } from './record.ts';
import { SealedEvent } from './sealed-event.ts';

const { redact } = defaultSetup();
const REDACTORS = [
  undefined,
  createRedactor(redact),
  createRedactor([...redact, 'user.id', 'tags.1', /\b\d{6}\b/, /^ann$/]),
  createRedactor(['user.*', /TEA/i]),
];

const textOf = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((parts) => parts.join(''));
const WORDS = [
  'ann',
  'tea',
  ' ',
  ' ',
  ':',
  '=',
  '"',
  '\\',
  '\n',
  'é',
  '😀',
  '\ud83d ',
  'token',
  'password: ',
  '%3D',
  '//',
  '@',
  'Cookie: ',
];
const TOKENS = ['Bearer', 'Bea', 'rer', 'abcdefghij', 'eyJabcdefghij.ab.c', 'ey', 'Jabcdefghij.ab.c', '123', '456'];
const text = textOf([...WORDS, ...TOKENS]);
const template = textOf([...WORDS, ...TOKENS, ...Array(16).fill('{}'), ...Array(6).fill(' {} '), '\\{}', '%s', '{id}']);
const key = fc.constantFrom(
  ...['id', 'user', 'tags', 'name', 'total', '7', '', 'a b', 'err', 'error', 'toJSON', 'constructor', '__proto__'],
  ...['password', 'apiKey', 'token=x', 'rawHeaders', 'a.1', 'cookie', '$type', '$value', 'a"b', 'k'.repeat(300)],
);

class Point {
  x = 1;
  secret = 2;
}

const withCycle = (object) => Object.assign(object, { self: object });
const ODD = [
  undefined,
  Number.NaN,
  -0,
  1e21,
  10n,
  new Date(0),
  new Point(),
  new Error('token=abc'),
  new Map([['password', 1]]),
  Object.create(null),
  Object.create({ inherited: 1 }),
  { toJSON: () => ({ a: 1 }) },
  Object.defineProperty({ a: 1 }, 'b', { enumerable: true, get: () => JSON.parse('') }),
  Object.defineProperty([1, 2], 1, { get: () => JSON.parse('') }),
  withCycle({ a: 'x' }),
  reactive({ a: [ref('x')] }),
  Array(2),
  'x'.repeat(201),
  Array(201).fill('x'),
  Array(150).fill(Array(20).fill(1)),
  Array(200).fill(Array(3).fill('x'.repeat(200))),
  Object.fromEntries(Array.from({ length: 201 }, (_, index) => [`k${index}`, index])),
  Array.from({ length: 22 }).reduce((inner) => ({ inner }), 'deep'),
];

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    { weight: 4, arbitrary: fc.oneof(text, fc.constantFrom('ann', 'tea', 'Bearer', 'abcdefghij', 'token', '')) },
    { weight: 4, arbitrary: fc.constantFrom(1, 4.5, 123, 123456, true, null) },
    { weight: 1, arbitrary: fc.constantFrom(...ODD) },
    { weight: 2, arbitrary: fc.array(tie('value'), { maxLength: 3 }) },
    { weight: 3, arbitrary: fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }).map(Object.fromEntries) },
  ),
}));

test('the one walk gives the same event and the same line as the careful copy', () => {
  let walked = 0;
  const calls = fc.tuple(fc.oneof(template, template, template, value), fc.array(value, { maxLength: 3 }));
  fc.assert(
    fc.property(calls, fc.constantFrom(...REDACTORS), ([source, values], redactor) => {
      const contentBy = (make) => make(resolveCall(source, [...values], 'app'), redactor);
      // A template or a key takes the one walk when it comes again.
      const [careful, , quick] = [copyCall, writeCall, writeCall].map(contentBy);
      if (quick.json) walked++;
      const [quickEvent, carefulEvent] = [quick, careful].map((content) => new SealedEvent(fixedEvent(), content));
      expect(toLine(quickEvent)).toBe(JSON.stringify(toRecord(carefulEvent)));
      expect(JSON.stringify(quickEvent)).toBe(JSON.stringify(carefulEvent));
      const shownOf = ({ shown }) => [shown.template, shown.values.map((each) => values.includes(each))];
      expect(shownOf(quick)).toEqual(shownOf(careful));
    }),
    { seed: 11, numRuns: Number(process.env.PROPERTY_RUNS ?? 8000) },
  );
  expect(walked).toBeGreaterThan(2000);
});

test('a line takes nothing from the one before that has since changed', () => {
  const place = fc.record({
    time: fc.constantFrom(0, 1),
    level: fc.constantFrom('INFO', 'WARN'),
    run: fc.constantFrom('a', 'b"'),
    thread: fc.constantFrom('main', 'frame\\1'),
    seq: fc.constantFrom(0, 7, 99, 100, 107, 199, 207, 1_000_007, 100.5, -300, 2 ** 53 - 1),
  });
  fc.assert(
    fc.property(place, (fields) => {
      const event = fixedEvent(fields);
      expect(toLine(event)).toBe(JSON.stringify(toRecord(event)));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('a getter is read once, and a secret one never', () => {
  const reads = [];
  const getter = (name) => ({ enumerable: true, get: () => reads.push(name) });
  const object = Object.defineProperties({}, { a: getter('a'), token: getter('token'), b: getter('b') });
  for (const _ of [1, 2, 3]) eventOf((log) => log.info('read {}', object), { redact });
  expect(reads.join('')).toBe('ababab');
});

test('a message that an appender has replaced is the one in the line', () => {
  const event = eventOf((log) => log.info('mail ann'));
  event.message = 'mail someone';
  expect(JSON.parse(jsonLayout().format(event)).message).toBe('mail someone');
});

test.each([
  ['messages', "log.info('line ' + index + ' {}', { a: 1 })"],
  ['keys', "log.info('{}', { ['key' + index]: 1 })"],
  ['with() loggers', "log.with({ index }).info('line')"],
])('a million distinct %s leave the heap flat', { timeout: 180_000 }, (_what, call) => {
  const script = `import { configure, defaultSetup, getLogger, jsonLayout } from 'logpane';
    const own = { append: jsonLayout().format };
    configure({ appenders: { own }, root: { level: 'INFO', appenders: ['own'] }, redact: defaultSetup().redact });
    const log = getLogger('app');
    let index = 0;
    const heapAt = (count) => {
      for (; index < count; index++) ${call};
      gc();
      return process.memoryUsage().heapUsed;
    };
    const early = heapAt(20_000);
    console.log(heapAt(1_000_000) - early);`;
  const growth = execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', script]);
  expect(Number(growth)).toBeLessThan(4e6);
});

import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { createElement } from 'react';
import { expect, test } from 'vitest';
import { reactive, ref } from 'vue';
import { toLine } from '../format/line.ts';
import { Pack, toPackEntry } from '../format/pack.ts';
import { asLines } from '../format/unpack.ts';
import { walkCall } from '../format/walk-call.ts';
import { defaultSetup, getMarker, jsonLayout, MapMessage } from '../index.ts';
import { eventOf, fixedEvent, record } from '../testing/harness.ts';
import { Copier } from '../values/copy.ts';
import { createRedactor, HINT } from '../values/redact.ts';
import { render } from '../values/render.ts';
import { copyCall, resolveCall } from './call.ts';
import { CallEvent } from './call-event.ts';
import { formatMessage } from './message.ts';
import { toRecord } from './record.ts';
import { mayHaveSecret } from './secrets.ts';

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
  '-',
  '--password',
  '<token>',
];
const TOKENS = [
  'Bearer',
  'bearer ',
  'Bea',
  'rer',
  'abcdefghij',
  'eyJabcdefghij.ab.c',
  'ey',
  'Jabcdefghij.ab.c',
  '123',
  '456',
];
const text = textOf([...WORDS, ...TOKENS]);
const template = textOf([...WORDS, ...TOKENS, ...Array(16).fill('{}'), ...Array(6).fill(' {} '), '\\{}', '%s', '{id}']);
const key = fc.constantFrom(
  ...[
    'id',
    'user',
    'tags',
    'name',
    'total',
    'value',
    'tokens',
    '7',
    '',
    'a b',
    'err',
    'error',
    'toJSON',
    'constructor',
    '__proto__',
  ],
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
  { id: 1, value: 'x', name: 'token' },
  ['-v', 1, '--token', 'x'],
  createElement('li', { id: 1 }),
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

const calls = fc.tuple(fc.oneof(template, template, template, value), fc.array(value, { maxLength: 3 }));
const plainValues = fc.array(
  fc.oneof(text, fc.constantFrom('ann', 'Bea', 'rer', 'abcdefghij', '', 1, -0, 4.5, 1e21, 123456, true, null)),
  { maxLength: 3 },
);
const redactors = fc.constantFrom(...REDACTORS);
const numRuns = Number(process.env.PROPERTY_RUNS ?? 8000);

const carefulLine = (event) => JSON.stringify(toRecord(event));

function expectSameEvent(quick, careful) {
  expect(toLine(quick)).toBe(carefulLine(careful));
  expect(JSON.stringify(quick)).toBe(JSON.stringify(careful));
}

test('the one walk gives the same event and the same line as the careful copy', () => {
  let walked = 0;
  fc.assert(
    fc.property(calls, redactors, ([source, values], redactor) => {
      // A template or a key takes the one walk when it comes again.
      const [careful, , quick] = [copyCall, walkCall, walkCall].map((copy) => {
        const call = resolveCall(source, [...values], 'app');
        const event = copy(call, fixedEvent(), redactor);
        // Only the walk writes the message of a call with arguments before it is asked for.
        const isWalked = event.template !== undefined && event.message !== undefined;
        return {
          event: event.seal(),
          isWalked,
          shown: [call.template, call.values.map((each) => values.includes(each))],
        };
      });
      if (quick.isWalked && !careful.isWalked) walked++;
      expectSameEvent(quick.event, careful.event);
      expect(quick.shown).toEqual(careful.shown);
    }),
    { seed: 11, numRuns },
  );
  expect(walked).toBeGreaterThan(2000);
});

test('a call with nothing to copy gives the same event and the same line as the careful copy', () => {
  const loggers = REDACTORS.map((redactor) => {
    const given = [];
    const append = (event) => given.push(event);
    const { log } = record({ appenders: { out: { append, immediate: append } }, redact: redactor?.rules });
    return { log, given, redactor };
  });
  let plain = 0;
  fc.assert(
    fc.property(template, plainValues, fc.constantFrom(...loggers), (source, values, { log, given, redactor }) => {
      log.info(source, ...values);
      const quick = given.pop();
      if (quick instanceof CallEvent) return;
      plain++;
      expectSameEvent(quick, copyCall(resolveCall(source, [...values], 'app'), quick, redactor).seal());
    }),
    { seed: 12, numRuns },
  );
  expect(plain).toBeGreaterThan(2000);
});

test('a message that is cleared without its text has nothing to mask', () => {
  const redactor = createRedactor(redact);
  let cleared = 0;
  fc.assert(
    fc.property(template, plainValues, (source, values) => {
      if (mayHaveSecret(source, values, redactor)) return;
      cleared++;
      expect(formatMessage(source, values, String)).not.toMatch(HINT);
    }),
    { seed: 13, numRuns },
  );
  expect(cleared).toBeGreaterThan(1000);
});

test('a template gives the message with the arguments, and so shows nothing that the message hides', () => {
  fc.assert(
    fc.property(calls, redactors, ([source, values], redactor) => {
      const { template, args, message } = copyCall(
        resolveCall(source, [...values], 'app'),
        fixedEvent(),
        redactor,
      ).seal();
      if (template !== undefined) expect(formatMessage(template, args, render)).toBe(message);
    }),
    { seed: 15, numRuns: numRuns / 4 },
  );
});

test('a copy that is copied again stays as it is, also at the limits', () => {
  fc.assert(
    fc.property(value, (given) => {
      const copy = new Copier().copy(given);
      expect(JSON.stringify(new Copier(undefined, true).copy(copy))).toBe(JSON.stringify(copy));
    }),
    { seed: 16, numRuns: numRuns / 4 },
  );
});

test('a pack unpacks to the lines of its events', () => {
  const ways = [
    (log, ...call) => log.info(...call),
    (log, ...call) => log.info(...call),
    (log, ...call) => log.warn(...call),
    (log, ...call) => log.child('a "b"').info(...call),
    (log, ...call) => log.log('NOTICE', ...call),
    (log, ...call) => log.info(getMarker('PACKED'), ...call),
    (log, source, first) => log.with({ first }).info(source),
    (log, source, first) => log.info(new MapMessage({ source, first })),
  ];
  // Few calls, each made several times, so that sites come again.
  const steps = fc.array(fc.tuple(fc.constantFrom(...ways), fc.nat(2)), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(fc.tuple(calls, calls, calls), steps, redactors, (pool, picks, redactor) => {
      let pack = null;
      function append(event) {
        pack ??= new Pack(event);
        pack.add(toPackEntry(event));
      }
      const { log, events } = record({
        appenders: { packer: { append, immediate: append } },
        root: { level: 'ALL', appenders: ['packer', 'out'] },
        levels: { NOTICE: 350 },
        redact: redactor?.rules,
      });
      for (const [way, index] of picks) way(log, pool[index][0], ...pool[index][1]);
      expect(pack.count).toBe(picks.length);
      expect(asLines(pack.toText())).toBe(events.map((event) => `${carefulLine(event)}\n`).join(''));
    }),
    { seed: 14, numRuns: numRuns / 8 },
  );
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
  const { log } = record({ appenders: { out: { layout: jsonLayout(), append() {} } }, redact });
  for (const _ of [1, 2, 3]) log.info('read {}', object);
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
    const layout = jsonLayout();
    const own = { layout, append: layout.format };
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

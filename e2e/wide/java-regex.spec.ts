import { execFileSync } from 'node:child_process';
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { translateRegex } from '../../runtime/config/xml/java-regex/translate.ts';
import { compileRegex } from '../../runtime/filters/compile-regex.ts';
import { needDebian } from './support/programs.ts';

const words = (text) => fc.constantFrom(...text.split(/\s+/));
const joined = (part, maxLength) => fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(''));
const sequence = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
const mostlyEmpty = (text) => fc.oneof({ arbitrary: fc.constant(''), weight: 2 }, words(text));

const CHARACTER = fc.oneof(
  words(String.raw`a b A z 1 , = } - / " \. \$ \{ \\ \- \@ \t \n \e \cJ \x41 \x{e9} \u00a0 \0141 \Qa.$\E`),
  words(String.raw`\d \D \s \S \w \W \h \H \v \V \p{Alpha} \p{Punct} \P{Space} \p{Upper} \pL \p{IsLatin} \P{Nd}`),
  fc.constant(' '),
);

const { expression } = fc.letrec((tie) => {
  const members = joined(fc.oneof({ maxDepth: 2 }, CHARACTER, words('a-z 0-9 A-c . $ { *'), tie('set')), 3);
  return {
    set: sequence(words('[ [ [^ []'), members, fc.oneof(fc.constant(''), sequence(words('&&'), members)), words(']')),
    group: sequence(words('( (?: (?= (?! (?i: (?s: (?-i:'), tie('expression'), words(')')),
    expression: joined(
      fc.oneof(
        { maxDepth: 2 },
        sequence(fc.oneof(CHARACTER, words('. ]'), tie('set')), mostlyEmpty('* + ? +? {2} {1,2}')),
        words(String.raw`^ $ \A \z \Z | \R (?i) (?m) (?s) (?x) (?-m)`),
        tie('group'),
      ),
      4,
    ),
  };
});

const TEXT = joined(fc.constantFrom(...'aaAbBzZ1,=}]-. .$\\\t\n\n\u00a0é\u2028'), 10);
const base64 = (text) => Buffer.from(text).toString('base64');

test('a translated expression matches what Java matches, in 20,000 cases', () => {
  needDebian('default-jdk-headless');
  const cases = fc.sample(fc.tuple(sequence(mostlyEmpty('(?i) (?m) (?is)'), expression), TEXT), {
    seed: 21,
    numRuns: 20_000,
  });
  const input = cases.map((pair) => pair.map(base64).join()).join('\n');
  const answers = execFileSync('java', ['e2e/wide/fixtures/Replace.java'], { input, encoding: 'utf8', maxBuffer: 1e8 });
  const wrong = [];
  let compared = 0;
  answers.split('\n', cases.length).forEach((answer, index) => {
    const [source, text] = cases[index];
    if (answer === 'refused') return;
    try {
      const actual = text.replace(compileRegex(translateRegex(source), 'g'), '«$&»');
      const expected = Buffer.from(answer, 'base64').toString();
      if (actual !== expected) wrong.push({ source, text, actual, expected });
      compared++;
    } catch ({ message }) {
      if (!message.startsWith("Java's regular expression")) wrong.push({ source, message });
    }
  });
  expect(wrong.slice(0, 10)).toEqual([]);
  expect(compared).toBeGreaterThan(19_000);
});

import { beforeEach, expect, test } from 'vitest';
import { shared } from '../host/shared.ts';
import { configure, defaultSetup, getLogger, jsonLayout } from '../index.ts';
import { isolate, record } from '../testing/harness.ts';

const { redact } = defaultSetup();
const S = 'hunter2hunter2';
const R = '[REDACTED]';

isolate();
beforeEach(() => shared().contexts.clear());

/** The message of a call. It is the same before configure(), in the careful copy, and in the one walk. */
function messageOf(args, rules = redact) {
  shared().contexts.clear();
  const events = [];
  const layout = jsonLayout();
  getLogger('app').info(...args);
  const out = { layout, append: (event) => events.push(JSON.parse(layout.format(event))) };
  configure({ appenders: { out }, root: { level: 'INFO', appenders: ['out'] }, redact: rules });
  for (const _ of [1, 2, 3]) getLogger('app').info(...args);
  expect(events.map(({ message }) => message)).toEqual(Array(4).fill(events[0].message));
  expect(JSON.stringify(events)).not.toContain(S);
  return events[0].message;
}

const part = (name, value, headers = '') =>
  `--b\r\nContent-Disposition: form-data; name="${name}"${headers}\r\n\r\n${value}\r\n`;
const pem = (label, body) => `-----BEGIN ${label}-----\n${body}\n-----END ${label}-----`;

/** Each is written once with the secret, and once with what is left of it. */
const TEXTS = [
  (secret) => `postgres://app:${secret === S ? `p@${S}` : R}@db/shop`,
  (secret) => `postgres://app:${secret === S ? `p#?${S}` : R}@db`,
  (secret) => `smtp://ann@shop.test:${secret}@mail`,
  (secret) => `password  = ${secret} next`,
  (secret) => `password\t\t:= ${secret}`,
  (secret) => `sent ${secret === S ? `bearer ${S}` : R} to the API`,
  (secret) => `sent ${secret === S ? `BEARER  ${S}` : R}`,
  (secret) => `<user>ann</user><password>${secret}</password><id>1</id>`,
  (secret) => `<wsse:Password Type="text">${secret}</wsse:Password> sent`,
  (secret) => `<secret>${secret === S ? `\n<a><![CDATA[${S}]]></a>\n` : R}</secret>`,
  (secret) => `<id>1</id><apiKey>${secret}`,
  (secret) => `mysql --user ann --password ${secret} --verbose`,
  (secret) => `--db-pwd  "${secret === S ? `two ${S}` : R}" shop`,
  (secret) => `${part('user', 'ann')}${part('password', secret === S ? `two\r\n${S}` : R)}--b--`,
  (secret) => `${part('user[token]', secret, '\r\nContent-Type: text/plain')}--b--`,
  (secret) => `key ${secret === S ? pem('RSA PRIVATE KEY', S) : R} loaded`,
  (secret) => `key ${secret === S ? `-----BEGIN PRIVATE KEY-----\n${S}` : R}`,
  (secret) => JSON.stringify([{ name: 'password', value: secret }]),
  (secret) => `<input name="password" value="${secret}">`,
  (secret) => `tokens=${secret} passwordHash=${secret}`,
];

test.each(TEXTS.map((write) => [write(S), write(R)]))('%j is masked, as the message and as a value', (text, masked) => {
  expect(messageOf([text])).toBe(masked);
  expect(messageOf(['{}', text])).toBe(masked);
  expect(messageOf(['{}', { body: text }])).toBe(`{body: "${masked}"}`);
});

test.each([
  [['<password>{}</password>', S], `<password>${R}</password>`],
  [['run', '--password', S], `run --password ${R}`],
  [['run --{} {}', 'token', S], `run --token ${R}`],
  [['bearer {}', S], `bearer ${R}`],
  [['{}', ['-v', '--password', S, 'shop']], `["-v", "--password", "${R}", "shop"]`],
  [['{}', { name: 'password', value: S }], `{name: "password", value: "${R}"}`],
  [['{}', { value: S, path: 'user.password' }], `{value: "${R}", path: "user.password"}`],
  [['{}', { path: '/card/cvv', value: 123 }], `{path: "/card/cvv", value: "${R}"}`],
  [['{}', { path: ['user', 'pwd'], value: S }], `{path: ["user", "pwd"], value: "${R}"}`],
  [['{}', [{ key: 'Authorization', value: S }]], `[{key: "Authorization", value: "${R}"}]`],
  [['{}', { tokens: [S], apiKeys: { a: S } }], `{tokens: "${R}", apiKeys: "${R}"}`],
  [['{}', { passwordHash: S, secrets: S, passwords: S }], `{passwordHash: "${R}", secrets: "${R}", passwords: "${R}"}`],
  [['{}', { cvv: 0, token: 'false' }], `{cvv: "${R}", token: "${R}"}`],
  [[`Cookie: undefined; sid=${S}`], `Cookie: ${R}`],
  [[`password=null${S}`], `password=${R}`],
  [['Failed to verify token:', S], `Failed to verify token: ${R}`],
  [['Failed to verify token:', S, { userId: 7 }], `Failed to verify token: ${R} {userId: 7}`],
  [['Failed to store token:', { value: S }], `Failed to store token: ${R}`],
  [['Failed to store tokens:', [S]], `Failed to store tokens: ${R}`],
  [['Could not parse cookie:', `a=1; sid=${S}`], `Could not parse cookie: ${R}`],
  [['Failed to sign in with password:', 'correct horse'], `Failed to sign in with password: ${R}`],
  [['New password:', 'correct horse'], `New password: ${R}`],
])('%j is masked', (args, message) => {
  expect(messageOf(args)).toBe(message);
});

test.each([
  [['{}', { hasToken: false, token: undefined }], '{hasToken: false, token: undefined}'],
  [['{}', { password: '', secret: null }], '{password: "", secret: null}'],
  [['{}', new Map([['token', null]])], 'Map [["token", null]]'],
  [['{}', { name: 'password', value: '' }], '{name: "password", value: ""}'],
  [['{}', { name: 'colour', value: 'red' }], '{name: "colour", value: "red"}'],
  [['{}', { tokens: 5, max_tokens: 100 }], '{tokens: 5, max_tokens: 100}'],
  [['token: {}', undefined], 'token: undefined'],
  [['token', null], 'token null'],
  [['tokens', 5], 'tokens 5'],
  [['hasToken={} password={}', true, S], `hasToken=true password=${R}`],
  [['Failed to refresh token:', 'the network is down'], 'Failed to refresh token: the network is down'],
  [['Error refreshing the token: {}', 'Status 503, try again'], 'Error refreshing the token: Status 503, try again'],
  [['Could not reset password:', { userId: 7 }], 'Could not reset password: {userId: 7}'],
  [['Could not reset password:', { id: 7, token: S }], `Could not reset password: {id: 7, token: "${R}"}`],
])('%j keeps what is no secret', (args, message) => {
  expect(messageOf(args)).toBe(message);
});

test.each([
  'Bearer authentication failed',
  'bearer credentials are missing',
  'sent Bearer undefined',
  'Authorization: undefined',
  '{"hasToken":false,"token":null,"password":"","total_tokens":12}',
  'GET /?token=undefined&page=2',
  'usage: login <password> [--verbose]',
  '<password nil="true"/><id>1</id>',
  'at <ResetPassword key=1 >\n  at <App>',
  'login --password --verbose',
  'reset-password page opened',
  pem('CERTIFICATE', 'MIIB'),
])('%j stays whole', (text) => {
  expect(messageOf([text])).toBe(text);
});

test("a key of the app's own is hidden in each form, also by rules that were copied as code", () => {
  const { rules } = record({ redact: [...redact, 'iban'] }).context.configuration.redactor;
  const copied = rules.map((rule) => (typeof rule === 'string' ? rule : new RegExp(rule.source, rule.flags)));
  const text = (secret) => `<iban>${secret}</iban> --iban ${secret} ${part('iban', secret)}--b--`;
  expect(messageOf([`${text(S)} bearer ${S} {}`, { name: 'iban', value: S }], copied)).toBe(
    `${text(R)} ${R} {name: "iban", value: "${R}"}`,
  );
});

test('a path leads through the keys of a Map', () => {
  const wallet = new Map([['card', { number: S, $type: 'visa' }]]);
  expect(messageOf([{ wallet }], ['wallet.card.number'])).toBe(
    `{wallet: Map [["card", {number: "${R}", $$type: "visa"}]]}`,
  );
});

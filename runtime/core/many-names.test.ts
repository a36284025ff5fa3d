import { execFileSync } from 'node:child_process';
import { expect, onTestFinished, test, vi } from 'vitest';
import { sharedMap } from '../host/shared.ts';
import { getMarker, markerFilter } from '../index.ts';
import { isolate, record, troubles } from '../testing/harness.ts';
import { Logger } from './logger.ts';

isolate();

test.each(['getLogger', 'getMarker'])('%s() with ever new names leaves the heap flat', (method) => {
  const script = `import { ${method} } from 'logpane';
    let index = 0;
    const heapAt = (count) => {
      for (; index < count; index++) ${method}('user.' + index);
      gc();
      return process.memoryUsage().heapUsed;
    };
    const early = heapAt(20_000);
    console.log(heapAt(100_000) - early);`;
  const growth = execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', script], {
    stdio: 'pipe',
  });
  expect(Number(growth)).toBeLessThan(1e6);
});

test('a logger past the limit is reported, and follows each change all the same', () => {
  const { context, log, messages } = record({ root: { level: 'INFO', appenders: ['out'] } });
  for (let index = 0; index < 20_000; index++) context.getLogger(`user.${index}`);
  const late = context.getLogger('user.late');
  const { debug } = late.with({ id: 1 });
  debug(() => expect.unreachable());
  late.debug('off');
  context.setLevel('user', 'DEBUG');
  debug('on');
  late.child('cart').debug('child');
  context.setLevel('user.late', 'OFF');
  late.fatal('off');
  expect([messages(), late.isEnabled('FATAL')]).toEqual([['on', 'child'], false]);
  expect([context.loggers.size, context.getLogger('shop.cart')]).toEqual([20_000, log]);
  expect(troubles()).toEqual([expect.stringMatching(/20000 loggers.*with\(/)]);
});

test('a marker past the limit is reported, and counts as its ancestors all the same', () => {
  onTestFinished(() => sharedMap('markers').clear());
  const { log, messages } = record({ filters: [markerFilter({ marker: 'AUDIT' })] });
  for (let index = 0; index < 20_000; index++) getMarker(`user.${index}`);
  log.info(getMarker('LOGIN', getMarker('SECURITY', 'AUDIT')), 'kept');
  expect(messages()).toEqual(['kept']);
  expect(troubles()).toEqual([expect.stringContaining('20000 markers')]);
});

test('setLevel() visits the loggers under its name, and no other', () => {
  const { context } = record();
  for (const name of ['user.1', 'user.1.cart.row', 'user.10', 'user.2', 'user']) context.getLogger(name);
  const looks = vi.spyOn(Logger.prototype, 'route', 'get');
  context.setLevel('user.1', 'WARN');
  expect(looks.mock.contexts.map(({ name }) => name)).toEqual(['user.1', 'user.1.cart.row']);
});

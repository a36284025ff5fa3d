import { compileModule } from 'svelte/compiler';
import { runApp } from '../support/bundle.ts';
import { codeUnder } from '../support/docs.ts';
import { troublesOf } from '../support/store.ts';
import { expect, test } from '../support/test.ts';

/** The default set-up at DEBUG, with a filter and a layout that read the event too. `options` is source text. */
const setUp = (options = '') => `
  import { captureConsole, configure, defaultSetup, getLogger, lazy, memoryAppender, ThreadContext } from 'logpane';
  window.memory = memoryAppender();
  configure(defaultSetup({ level: 'DEBUG', appenders: { memory }, filters: [(event) => void event.context], ${options} }));
  captureConsole();
  const log = getLogger('shop');
  window.runs = 0;`;

/** Every way in which a logging call reads a value. */
const READS = `
  log.debug('{}', cart);
  log.with({ cart }).with(cart).info('with');
  ThreadContext.put('cart', cart);
  log.info('context');
  ThreadContext.clearAll();
  log.warn(cart, 'fields first');
  console.log('console %o', cart);`;

const LINES = ['{rows: [1]}', 'with', 'context', 'fields first {rows: [1]}', 'console {rows: [1]}'];

async function expectOneRun(page, lines = LINES) {
  expect(await page.evaluate('[runs, memory.lines()]')).toEqual([1, lines]);
  expect(await troublesOf(page)).toEqual([]);
}

test('Vue, with no set-up: an effect that logs is not subscribed to what it logs', async ({ page, site }) => {
  await runApp(
    { page, site },
    `import { computed, nextTick, reactive, readonly, ref, toRef, watchEffect } from 'vue';
    ${setUp()}
    const cart = reactive({ rows: [1] });
    const count = ref(3);
    const double = computed(() => count.value * 2);
    const prices = reactive(new Map([['tea', count]]));
    watchEffect(() => {
      runs++;
      ${READS}
      log.info('{} {} {} {}', count, double, toRef(cart, 'rows'), { prices, view: readonly(cart) });
    });
    cart.rows.push(2);
    cart.rows = [];
    cart.more = true;
    prices.set('jam', 1);
    count.value++;
    await nextTick();
    log.info('{}', double);`,
  );
  await expectOneRun(page, [...LINES, '3 6 [1] {prices: Map [["tea", 3]], view: {rows: [1]}}', '8']);
});

test("Vue: a component's instance, a model and a custom ref subscribe nothing, and read right", async ({
  page,
  site,
}) => {
  await runApp(
    { page, site },
    `import { computed, createApp, customRef, h, nextTick, ref, toRef, useModel, watchEffect } from 'vue';
    ${setUp()}
    const amount = ref(7);
    const custom = customRef(() => ({ get: () => amount.value * 2, set() {} }));
    const Cart = {
      name: 'Cart',
      props: ['modelValue'],
      data: () => ({ rows: [1] }),
      render: () => null,
      created() {
        const model = useModel(this.$props, 'modelValue');
        window.write = () => log.info('{} {} {} {}', this, model, custom, toRef(() => amount.value));
        const within = computed(() => void write());
        watchEffect(() => {
          runs++;
          write();
          within.value;
        });
        this.rows = [];
      },
    };
    createApp({ render: () => h(Cart, { modelValue: amount.value }) }).mount(document.createElement('div'));
    amount.value++;
    await nextTick();
    write();`,
  );
  await expectOneRun(
    page,
    ['7 14', '7 14', '8 16'].map((values) => `{component: "Cart"} ${values} [a ref of a getter: log its value]`),
  );
});

test("Vue, with the docs' untrack: what the app's own code reads for a call subscribes nothing", async ({
  page,
  site,
}) => {
  await runApp(
    { page, site },
    `import { nextTick, proxyRefs, ref, watchEffect } from 'vue';
    ${codeUnder('guarantees.md', "The app's behaviour")}
    ${setUp('untrack')}
    const count = ref(3);
    watchEffect(() => {
      runs++;
      log.info(() => 'lazy {} {}', proxyRefs({ count }), lazy(() => count.value));
    });
    count.value++;
    await nextTick();`,
  );
  await expectOneRun(page, ['lazy {count: 3} 3']);
});

test('Svelte: an $effect that logs state and then changes it runs once', async ({ page, site }) => {
  const source = `import { flushSync, untrack } from 'svelte';
    ${setUp('untrack')}
    const cart = $state({ rows: [1] });
    $effect.root(() => {
      $effect(() => {
        runs++;
        ${READS}
        cart.rows = [runs, 2];
      });
    });
    flushSync();
    cart.rows.push(3);
    flushSync();`;
  await runApp({ page, site }, compileModule(source, { generate: 'client' }).js.code);
  await expectOneRun(page);
});

test('Solid: an effect that logs a store runs once', async ({ page, site }) => {
  await runApp(
    { page, site },
    `import { createEffect, createRoot, untrack } from 'solid-js';
    import { createStore } from 'solid-js/store';
    ${setUp('untrack')}
    const [cart, setCart] = createStore({ rows: [1] });
    createRoot(() => createEffect(() => { runs++; ${READS} }));
    setCart('rows', 0, 5);
    setCart('more', true);`,
  );
  await expectOneRun(page);
});

test('MobX: an autorun that logs an observable runs once', async ({ page, site }) => {
  await runApp(
    { page, site },
    `import { autorun, observable, runInAction, untracked } from 'mobx';
    ${setUp('untrack: untracked')}
    const cart = observable({ rows: [1] });
    autorun(() => { runs++; ${READS} });
    runInAction(() => { cart.rows.push(2); cart.more = true; });`,
  );
  await expectOneRun(page);
});

test("zone.js: nothing is scheduled or run in the app's zone", async ({ page, site }) => {
  site.route('/logs', (_request, response) => response.end());
  await runApp(
    { page, site },
    `import 'zone.js';
    import * as logpane from 'logpane';
    window.tasks = [];
    const app = Zone.current.fork({
      name: 'app',
      onScheduleTask(delegate, _current, target, task) {
        tasks.push(task.source);
        return delegate.scheduleTask(target, task);
      },
    });
    app.run(() => {
      logpane.configure(logpane.defaultSetup({ appenders: { server: logpane.httpAppender({ url: '/logs' }) } }));
      logpane.captureErrors();
      logpane.captureConsole();
      logpane.getLogger('app').error('failed', new Error('x'));
      console.warn('captured');
      logpane.setLevel('DEBUG');
      logpane.getLogger('late').debug('a new logger');
    });
    await logpane.flush();
    app.run(() => setTimeout(() => {}));`,
  );
  expect(await page.evaluate('tasks')).toEqual(['setTimeout']);
  expect(await page.evaluate(async () => (await (await logpane.exportLogs()).text()).split('\n').length)).toBe(4);
});

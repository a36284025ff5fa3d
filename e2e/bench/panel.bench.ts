import { readFileSync } from 'node:fs';
import { expect, launchWithExtension, levelOf, messagesIn, openDevTools, test } from '../support/devtools.ts';
import { longestOf, median, openBench, reportLoad, rounded, traceTasks, verdict } from './support.ts';

async function withPanel(site, appenders, work) {
  const context = await launchWithExtension();
  const page = await openBench(await context.newPage(), site, 'store');
  await page.evaluate((names) => setUp(names), appenders);
  const devTools = await openDevTools(page);
  const panel = await devTools.show();
  await devTools.resize(1400, 800);
  await expect(levelOf(panel, 'root')).toBeVisible();
  await panel.evaluate(`${DRIVER} 0`);
  const browser = context.browser();

  /** The process of a page or a frame is the one that gets busy when it spins. */
  const pidOf = async (target) =>
    (await traceTasks(browser, () => target.evaluate('for (const end = Date.now() + 500; Date.now() < end; );')))[0]
      .pid;
  const pids = { page: await pidOf(page), panel: await pidOf(panel) };
  const trace = async (where, action) => (await traceTasks(browser, action)).find(({ pid }) => pid === pids[where]);
  await work({ page, panel, trace, pids });
  await context.close();
}

/** Playwright's locators take up to 100 ms of the panel's own thread, so what is traced is driven by these instead. */
const DRIVER = `
  window.labelled = (label) => document.querySelector('[aria-label="' + label + '"]');
  window.until = async (isDone) => {
    do await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    while (!isDone());
  };`;

const expectCount = (panel, count) =>
  expect(panel.getByTestId('count')).toHaveText(`${count.toLocaleString('en')} events`, { timeout: 60_000 });

/** The milliseconds from typing into a box until the panel has drawn the first rows, and the whole result. */
const timeInput = (box, text) =>
  box.evaluate(async (input, text) => {
    const start = performance.now();
    let first: number | undefined;
    input.value = text;
    input.dispatchEvent(new Event('input'));
    do {
      await new Promise(requestAnimationFrame);
      if (document.querySelector('.event')) first ??= performance.now() - start;
    } while (document.querySelector('[aria-busy=true]'));
    return { first, whole: performance.now() - start };
  }, text);

/** V8 keeps up to 100 MB for new objects while events pour in, and gives it back once the panel is at rest. */
async function reportMemory(pid, megabytes) {
  if (process.platform !== 'linux') return console.log('Only Linux tells the memory of a process.');
  const measure = () => rounded(readFileSync(`/proc/${pid}/status`, 'utf8').match(/RssAnon:\s*(\d+)/)[1] * 0.001024);
  const atOnce = measure();
  verdict(`at most ${megabytes} MB private after the last event`, atOnce <= megabytes, `${atOnce} MB`);
  await new Promise((resolve) => setTimeout(resolve, 30_000));
  const atRest = measure();
  verdict(`at most ${megabytes} MB private 30 s later`, atRest <= megabytes, `${atRest} MB`);
}

/** Has the page make this call for each index, as fast as the panel takes the events. */
async function fillPanel(page, panel, total, call) {
  await page.evaluate(`window.logOne = ${call}`);
  for (let count = 50_000; count <= total; count += 50_000) {
    await page.evaluate(async (end) => {
      for (let index = end - 50_000; index < end; index++) {
        logOne(index);
        if (index % 500 === 0) await new Promise((resolve) => setTimeout(resolve, 4));
      }
    }, count);
    const text = `${count.toLocaleString('en')} events`;
    await panel.evaluate(`until(() => document.querySelector('[data-testid=count]').textContent === '${text}')`);
  }
}

function countOf(total, isFound) {
  let count = 0;
  for (let index = 0; index < total; index++) if (isFound(index)) count++;
  return count;
}

const TEXT_SEARCHES = [
  ['"ed 777777 "', /ed 777777 /],
  ['tea', /tea/],
  ['/d 9\\d+5 t/', /d 9\d+5 t/],
  ['/(\\d\\d)+9 t/', /(\d\d)+9 t/],
];

/** The median of three searches, each of which must find this many events. */
async function reportSearch(panel, trace, query, found, milliseconds = 1000) {
  const box = panel.getByRole('searchbox');
  const rounds = [];
  const thread = await trace('panel', async () => {
    for (let round = 0; round < 3; round++) {
      await timeInput(box, '');
      rounds.push(await timeInput(box, query));
    }
  });
  await expect(panel.getByTestId('count')).toHaveText(new RegExp(`^${found.toLocaleString('en')} `));
  const [first, whole] = ['first', 'whole'].map((key) => median(rounds.map((round) => round[key])));
  verdict(`${query} shows its first rows in 150 ms`, first <= 150, `${rounded(first)} ms`);
  verdict(`${query} ends in ${milliseconds} ms`, whole <= milliseconds, `${rounded(whole)} ms`);
  verdict(`${query} has no task over 65 ms`, thread.longest <= 65, longestOf(thread));
}

test('store and bridge on, 10,000 events/s, with the panel open', async ({ site }) => {
  await withPanel(site, ['store', 'panel'], async ({ page, panel, trace }) => {
    await page.evaluate('stream(10_000, 2)');
    const thread = await trace('page', () => page.evaluate('stream(10_000, 10)'));
    await expectCount(panel, 120_000);
    expect(await page.evaluate('countExported()')).toBe(120_000);
    reportLoad(thread, 10, 8);
  });
});

test('the panel at 20,000 events/s, and with 1,000,000 events', async ({ site }) => {
  await withPanel(site, ['panel'], async ({ page, panel, trace, pids }) => {
    const thread = await trace('panel', () => page.evaluate('stream(20_000, 30)'));
    await expectCount(panel, 600_000);
    verdict('none lost, and no panel task over 100 ms', thread.longest <= 100, longestOf(thread));

    await page.evaluate('stream(20_000, 20)');
    await expectCount(panel, 1_000_000);
    const grid = panel.getByRole('grid', { name: 'Events' });
    const scrolls = [];
    for (const fraction of [0, 0.25, 0.5, 0.999]) {
      const scroll = async (element, fraction) => {
        const start = performance.now();
        element.scrollTop = (element.scrollHeight - element.clientHeight) * fraction;
        await new Promise((resolve) => element.addEventListener('scroll', () => setTimeout(resolve), { once: true }));
        return performance.now() - start;
      };
      scrolls.push(await grid.evaluate(scroll, fraction));
      const first = Number((await messagesIn(panel).first().textContent()).split(' ')[1]);
      expect(Math.abs(first - fraction * 1e6)).toBeLessThan(100);
    }
    verdict(
      'scrolled to any row in under 300 ms',
      Math.max(...scrolls) < 300,
      `${rounded(Math.max(...scrolls))} ms at most`,
    );

    await reportMemory(pids.panel, 150);
    for (const [query, pattern] of TEXT_SEARCHES)
      await reportSearch(
        panel,
        trace,
        query,
        countOf(1e6, (index) => pattern.test(`added ${index} tea`)),
      );
  });
});

test('10,000,000 events', async ({ site }) => {
  await withPanel(site, ['panel'], async ({ page, panel, trace, pids }) => {
    await fillPanel(page, panel, 10_000_000, (index) =>
      logpane.getLogger('shop.cart').info('added {} {}', index, 'tea'),
    );
    await reportMemory(pids.panel, 1000);
    for (const [query, pattern] of TEXT_SEARCHES.slice(0, 2)) {
      const found = countOf(1e7, (index) => pattern.test(`added ${index} tea`));
      await reportSearch(panel, trace, query, found, 10_000);
    }
  });
});

test('field queries and patterns over 1,000,000 events', async ({ site }) => {
  await withPanel(site, ['panel'], async ({ page, panel, trace, pids }) => {
    const requestOf = (index) => ({
      status: index % 1000 === 999 ? 503 : 200,
      ms: index % 400,
      user: { id: `u${index}` },
      tags: [index % 50 ? 'plain' : 'gift'],
    });
    await page.evaluate(`window.requestOf = ${requestOf}`);
    await fillPanel(page, panel, 1_000_000, (index) =>
      logpane.getLogger(`shop.area${index % 30}`).info('got {}', requestOf(index)),
    );
    await reportMemory(pids.panel, 250);

    for (const [query, isFound] of [
      ['status=503', ({ status }) => status === 503],
      ['ms>=250', ({ ms }) => ms >= 250],
      ['user.id:u999999', ({ user }) => user.id === 'u999999'],
      [
        '(status=503 OR tags:gift) -user.id:u1*',
        ({ status, tags, user }) => (status === 503 || tags[0] === 'gift') && !user.id.startsWith('u1'),
      ],
    ])
      await reportSearch(
        panel,
        trace,
        query,
        countOf(1e6, (index) => isFound(requestOf(index))),
      );

    await timeInput(panel.getByRole('searchbox'), '');
    const thread = await trace('panel', () =>
      panel.evaluate(async () => {
        [...document.querySelectorAll('[role=tab]')].find((tab) => tab.textContent === 'Patterns').click();
        await until(() => labelled('Events').ariaBusy === 'false');
      }),
    );
    await expect(panel.getByRole('grid', { name: 'Patterns' }).getByRole('row').first()).toContainText('33,334');
    verdict('the patterns are counted with no task over 65 ms', thread.longest <= 65, longestOf(thread));
  });
});

test('a tree of 10,000 loggers', async ({ site }) => {
  await withPanel(site, ['panel'], async ({ page, panel, trace }) => {
    const thread = await trace('panel', async () => {
      await page.evaluate(() => {
        for (let index = 0; index < 10_000; index++)
          logpane.getLogger(`app.area${index % 100}.module${index}`).info('loaded');
      });
      await panel.evaluate(async () => {
        const tree = labelled('Loggers');
        await until(() => tree.ariaRowCount === '10104');
        Object.assign(labelled('Level of app'), { value: 'DEBUG' }).dispatchEvent(new Event('change'));
        await until(() => labelled('edited'));
        labelled('Sort by count').click();
        await until(() => labelled('Sort by count').ariaPressed === 'true');
        tree.dispatchEvent(new KeyboardEvent('keydown', { key: 'End' }));
        await until(() => labelled('Route'));
        const box = labelled('Find or add a logger');
        for (const char of 'module9999') {
          box.value += char;
          box.dispatchEvent(new Event('input'));
          await until(() => true);
        }
      });
    });
    await expect(panel.getByRole('treegrid')).toHaveAttribute('aria-rowcount', '4');
    verdict(
      'no task over 100 ms while it loads, is edited, sorted and searched',
      thread.longest <= 100,
      longestOf(thread),
    );
  });
});

test('the connection outlasts the idle limit of an extension', async ({ site }) => {
  await withPanel(site, ['panel'], async ({ page, panel }) => {
    // Chrome ends an extension's service worker after 30 s. Here the wait is what is measured.
    await page.waitForTimeout(45_000);
    await page.evaluate('burst(1)');
    await expect(messagesIn(panel)).toHaveText(['added 0 tea']);
  });
});

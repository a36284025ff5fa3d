export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const rounded = (value) => Number(value.toPrecision(3));

/** The four calls of pages/mix.js, and then all of them in an app's proportions. */
export const MIX = ['text', 'primitives', 'small', 'large', 'weighted'];

/** Prints each contender's nanoseconds for each kind of call. */
export function printTimes(results, kinds) {
  const row = (times) => Object.fromEntries(kinds.map((kind, index) => [kind, rounded(times[index])]));
  console.table(Object.fromEntries(Object.entries(results).map(([name, times]) => [name, row(times)])));
}

/** Opens a page that runs one of the bundled scripts. */
export async function openBench(page, site, name) {
  site.route(`/${name}`, `<!doctype html><title>Bench</title><script type="module" src="/bench-${name}.js"></script>`);
  await page.goto(`${site.url}/${name}`);
  return page;
}

/** A missed target is printed and does not fail the run: timings depend on the machine. */
export function verdict(target, isMet, figure) {
  console.log(`${isMet ? 'MET   ' : 'MISSED'} ${target}: ${figure}`);
}

/** By the clock, a task also lasts while other processes have the cores. */
export const longestOf = ({ longest, longestCpu }) =>
  `${rounded(longest)} ms by the clock, ${rounded(longestCpu)} ms of CPU`;

const percent = (milliseconds, seconds) => rounded(milliseconds / seconds / 10);

export const shareOf = ({ wall, cpu }, seconds) =>
  `${percent(wall, seconds)}% by the clock, ${percent(cpu, seconds)}% of CPU`;

export function reportLoad(thread, seconds, target = 5) {
  verdict(`at most ${target}% of the main thread`, percent(thread.wall, seconds) <= target, shareOf(thread, seconds));
  verdict('no task over 16 ms', thread.longest <= 16, longestOf(thread));
}

/** Traces `work`, and returns the lengths in milliseconds of the tasks of each renderer's main thread, busiest first. */
export async function traceTasks(browser, work) {
  const cdp = await browser.newBrowserCDPSession();
  const threads = new Map();
  const mainThreads = [];
  cdp.on('Tracing.dataCollected', ({ value }) => {
    for (const { name, pid, tid, dur, tdur, args } of value) {
      const thread = `${pid}/${tid}`;
      if (name === 'thread_name' && args.name === 'CrRendererMain') mainThreads.push(thread);
      if (name !== 'RunTask' || !dur) continue;
      if (!threads.has(thread)) threads.set(thread, []);
      threads.get(thread).push({ wall: dur / 1000, cpu: (tdur ?? 0) / 1000 });
    }
  });
  await cdp.send('Tracing.start', { traceConfig: { includedCategories: ['disabled-by-default-devtools.timeline'] } });
  await work();
  await Promise.all([new Promise((resolve) => cdp.once('Tracing.tracingComplete', resolve)), cdp.send('Tracing.end')]);
  return mainThreads
    .map((thread) => {
      const tasks = threads.get(thread) ?? [];
      const sum = (key) => tasks.reduce((total, task) => total + task[key], 0);
      const max = (key) => tasks.reduce((most, task) => Math.max(most, task[key]), 0);
      return {
        pid: Number.parseInt(thread, 10),
        wall: sum('wall'),
        cpu: sum('cpu'),
        longest: max('wall'),
        longestCpu: max('cpu'),
      };
    })
    .sort((a, b) => b.cpu - a.cpu);
}

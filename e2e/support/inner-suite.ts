import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventsInReport } from './customer.ts';
import { launchOptions } from './test.ts';

/** The configuration of a Playwright project that a test runs as a user would. */
export const innerConfig = (more = {}) =>
  `export default ${JSON.stringify({
    testDir: '.',
    outputDir: 'output',
    workers: 1,
    reporter: [['json', { outputFile: 'results.json' }]],
    ...more,
    use: { launchOptions: { ...launchOptions(), ignoreDefaultArgs: [] }, ...more.use },
  })}`;

const specsOf = ({ specs = [], suites = [] }) => [...specs, ...suites.flatMap(specsOf)];

function toOutcome({ status, errors, attachments, duration }) {
  const find = (name) => attachments.find((attachment) => attachment.name === name);
  const report = find('logpane-report')?.path;
  return {
    status,
    duration,
    attachments,
    report,
    error: errors.map(({ message }) => message).join('\n'),
    digest: find('logpane-digest') && Buffer.from(find('logpane-digest').body, 'base64').toString(),
    events: report && eventsInReport(readFileSync(report, 'utf8')),
  };
}

/** Runs Playwright in a folder. Gives each test's attempts, by its title. */
export async function runPlaywright(folder, cli, args = []) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(TEST_|PW_|PLAYWRIGHT_|FORCE_COLOR)/.test(name));
  const env = { ...Object.fromEntries(inherited), PLAYWRIGHT_HTML_OPEN: 'never' };
  const child = spawn(process.execPath, [cli, 'test', ...args], { cwd: folder, env });
  const [output] = await Promise.all([child.stdout.toArray(), child.stderr.toArray(), once(child, 'exit')]);
  const results = JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8'));
  if (results.errors.length) throw new Error(results.errors.map(({ message }) => message).join('\n'));
  const tests = specsOf(results).map(({ title, tests: [{ results }] }) => [title, results.map(toOutcome)]);
  return { tests: Object.fromEntries(tests), output: output.join(''), duration: results.stats.duration };
}

/** Runs a spec that imports the built `logpane/playwright`. The folder is in the checkout, where that name resolves. */
export function runInnerSuite(folder, spec, config = {}) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'playwright.config.mjs'), innerConfig(config));
  // The checkout's own would lead `logpane` to the sources.
  writeFileSync(join(folder, 'tsconfig.json'), '{}');
  writeFileSync(join(folder, 'inner.spec.mjs'), spec);
  return runPlaywright(folder, join(process.cwd(), 'node_modules/@playwright/test/cli.js'));
}

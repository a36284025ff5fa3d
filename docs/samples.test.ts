import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { parseConfiguration } from '../runtime/config/index.ts';

const PAGES = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];
const read = (page) => readFileSync(page, 'utf8');

// The js and html samples are run in the browser, by e2e/package/recipes.spec.ts and e2e/package/package.spec.ts.
const samplesIn = (language) =>
  PAGES.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code], index) => ({
      name: `${page.replace(/\W/g, '-')}-${index + 1}`,
      code,
    })),
  );

test("every TypeScript sample compiles against the built package's types", { timeout: 120_000 }, () => {
  const folder = '.cache/samples';
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const samples = samplesIn('ts');
  for (const { name, code } of samples) writeFileSync(`${folder}/${name}.ts`, code);
  // A misspelt appender must not compile.
  writeFileSync(
    `${folder}/misspelt.ts`,
    `import { configure, defaultSetup } from 'logpane';
    // @ts-expect-error
    configure({ ...defaultSetup(), root: { appenders: ['consol'] } });`,
  );
  const config = { extends: '../../tsconfig.json', compilerOptions: { paths: {} }, include: ['*.ts'] };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(config));
  const { stdout, status } = spawnSync(`npx tsc -p ${folder}`, { shell: true, encoding: 'utf8' });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
  expect(samples.length).toBeGreaterThan(20);
});

test.each([...samplesIn('json'), ...samplesIn('xml')])('$name is a configuration', ({ code }) => {
  expect(parseConfiguration(code).root).toBeDefined();
});

test('the manual has at most 20,000 words', () => {
  expect(PAGES.flatMap((page) => read(page).match(/\S+/g)).length).toBeLessThanOrEqual(20_000);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w ]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...read(page).matchAll(/(?:\]\(|<img src=")(?!http)([^)#"]*)(?:#([^)]*))?/g)].filter(
    ([, path, anchor]) => {
      const file = path ? join(dirname(page), path) : page;
      // The package has these pages and their images, and no other file of the repository.
      const isShipped = /^(README\.md|docs.(images.)?[^/\\]+\.(md|png))$/.test(file);
      return !isShipped || !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

/** The complaints of a check about these files. */
function complaints(script, files, target = '') {
  const folder = mkdtempSync(join(tmpdir(), 'logpane-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, code] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), code);
  }
  const { stderr, status } = spawnSync(process.execPath, [script, join(folder, target)], { encoding: 'utf8' });
  expect(status).toBe(1);
  return stderr.trim().split('\n');
}

test('the check of rooms refuses an import upward, sideways or in a circle, and a room in no row', () => {
  expect(
    complaints('scripts/check-rooms.mjs', {
      'runtime/core/a.ts': "import { b } from './b.ts'; import { v } from '../values/v.ts';",
      'runtime/core/b.ts': "import type { A } from './a.ts';",
      'runtime/filters/f.ts': "export * from '../lookups/l.ts';",
      'runtime/host/h.ts': "type E = import('../event/e.ts').E;",
      'runtime/text/t.ts': '',
      'panel/engine/table/t.ts': "import '../../ui/u.tsx'; import '../format.ts';",
      'panel/ui/u.tsx': "import '../../tools/cli/c.ts';",
    }).sort(),
  ).toEqual([
    'panel/engine/table/t.ts imports panel/ui/u.tsx, which is not in a row below',
    'panel/ui/u.tsx imports tools/cli/c.ts, which is not in a row below',
    'runtime/core/a.ts imports runtime/core/b.ts, which leads back',
    'runtime/core/b.ts imports runtime/core/a.ts, which leads back',
    'runtime/filters/f.ts imports runtime/lookups/l.ts, which is not in a row below',
    'runtime/host/h.ts imports runtime/event/e.ts, which is not in a row below',
    'runtime/text/ is in no row of scripts/check-rooms.mjs',
  ]);
});

test('the check of browsers refuses newer syntax and APIs, and no older ones', () => {
  const code = `class A { static { A.b = 1; } }
    new RegExp('(?<!a)b'); URL.canParse(x); x.with(0, 1); x.toSorted(); AbortSignal.any([]); new URLPattern();
    x.at(-1); x.findLast(f); Object.hasOwn(x, 'a'); log.with({});`;
  const found = complaints('scripts/check-browsers.mjs', { 'a.js': code }, 'a.js').map((line) => line.split('}: ')[1]);
  expect(found).toEqual([
    expect.stringContaining('syntax'),
    expect.stringContaining('lookbehind'),
    'canParse',
    'with',
    'toSorted',
    'any',
    'URLPattern',
  ]);
});

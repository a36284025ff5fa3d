import { expect, test } from 'vitest';
import { SourceMaps } from './source-maps.ts';

const idOf = (digit) => `${digit.repeat(8)}-0000-4000-8000-000000000000`;
const mapFile = (name, source, debugId?) =>
  new File([JSON.stringify({ version: 3, sources: [source], names: [], mappings: 'AAAA', debugId })], name);
const script = (digit) => `run();\n//# debugId=${idOf(digit)}\n`;

async function sourceOf(files, { url = 'https://shop.example/assets/app.js', served = '', run = 'live' } = {}) {
  const maps = new SourceMaps(
    async () => served,
    (each) => each === 'live',
  );
  expect((await maps.takeFrom(files)).logs).toEqual([]);
  return (await maps.originalOf({ file: url, line: 1, column: 1 }, run))?.file;
}

test("a map is matched by the debug id of the page's script, or of an opened one", async () => {
  const maps = [mapFile('renamed.map', 'right.ts', idOf('a')), mapFile('app.js.map', 'other.ts', idOf('b'))];
  expect(await sourceOf(maps, { served: script('a') })).toBe('right.ts');
  expect(await sourceOf([...maps, new File([script('a')], 'app.js')])).toBe('right.ts');
  expect(await sourceOf(maps, { served: script('c') })).toBeUndefined();
  // The page's script says nothing of an earlier run, which may be of another build.
  expect(await sourceOf(maps, { served: script('c'), run: 'stored' })).toBe('other.ts');
});

test('with no id, the map that shares most of the path is taken', async () => {
  const maps = [mapFile('assets/app.js.map', 'shop.ts'), mapFile('admin/app.js.map', 'admin.ts')];
  expect(await sourceOf(maps)).toBe('shop.ts');
  expect(await sourceOf(maps, { url: 'https://shop.example/vendor.js' })).toBeUndefined();
});

import { expect, test } from 'vitest';
import { Tree } from './tree.ts';

const NAMES = ['org.apache.hadoop.ipc.Client', 'org.apache.hadoop.ipc.ClientCache', 'org.apache.hadoop.hdfs.Lease'];

function treeOf(names) {
  const tree = new Tree();
  tree.add([names]);
  return tree;
}

const drawn = (names, options) =>
  treeOf(names)
    .rows({ collapsed: new Set(), search: '', isBare: () => true, ...options })
    .map(({ node, joined, depth }) => ' '.repeat(depth) + [...joined, node].map(({ label }) => label).join('.'));

test('a chain of names with nothing of their own is one row', () => {
  expect(drawn(NAMES)).toEqual([
    'root',
    ' org.apache.hadoop',
    '  hdfs',
    '   Lease',
    '  ipc',
    '   Client',
    '   ClientCache',
  ]);
});

test('a name that has something of its own ends its row', () => {
  expect(drawn(NAMES, { isBare: (name) => name !== 'org.apache' }).slice(0, 3)).toEqual([
    'root',
    ' org.apache',
    '  hadoop',
  ]);
});

test('rows are in order of name, with numbers as numbers, or of count', () => {
  const counts = { part10: 5, part2: 1, Part3: 9 };
  expect(drawn(Object.keys(counts))).toEqual(['root', ' part2', ' Part3', ' part10']);
  expect(drawn(Object.keys(counts), { countOf: (name) => counts[name] })).toEqual([
    'root',
    ' Part3',
    ' part10',
    ' part2',
  ]);
});

test('the best match is the name itself, then one that ends in the text', () => {
  expect(treeOf(NAMES).matches('client')).toEqual(NAMES.slice(0, 2));
  expect(treeOf(['a.Lease', 'Lease']).matches('Lease')).toEqual(['Lease', 'a.Lease']);
});

test('names are taken a few at a time', () => {
  const tree = new Tree();
  expect([tree.add([['a', 'b', 'c']], 2), tree.size]).toEqual([false, 3]);
  expect([tree.add([['a', 'b', 'c']], 2), tree.size]).toEqual([true, 4]);
});

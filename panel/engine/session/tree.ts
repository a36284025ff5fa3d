import { parentName } from '../../../runtime/core/logger-config.ts';
import { MAX_LOGGERS, MAX_NAME } from '../logger-names.ts';

export interface TreeNode {
  name: string;
  /** The last part of the name. */
  label: string;
  sortKey: string;
  children: TreeNode[];
  /** Whether the children are in order of their names. */
  isSorted: boolean;
}

/** One row of the tree. It stands for `node`, and may also hold the names that lead to it and to nothing else. */
export interface TreeRow {
  node: TreeNode;
  /** From the highest. */
  joined: readonly TreeNode[];
  depth: number;
}

export interface RowOptions {
  collapsed: ReadonlySet<string>;
  /** Shows the names that hold this text and their ancestors, collapsed or not. */
  search: string;
  /** Whether a name has nothing of its own to show, and so needs no row. */
  isBare(name: string): boolean;
  /** If given, the highest count comes first. */
  countOf?: ((name: string) => number) | undefined;
}

/** Puts `part2` before `part10`, in a fraction of the time that a collator takes. */
const sortKeyOf = (label: string): string => label.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'));

const NONE: readonly TreeNode[] = [];

/** The hierarchy of the names that it is given, with the names between them. It only grows. */
export class Tree {
  readonly #root: TreeNode = { name: '', label: 'root', sortKey: '', children: [], isSorted: true };
  readonly #nodes = new Map([['', this.#root]]);

  get size(): number {
    return this.#nodes.size;
  }

  has(name: string): boolean {
    return this.#nodes.has(name);
  }

  /** Adds at most `limit` new names. Returns whether that was all of them. */
  add(lists: readonly Iterable<string>[], limit = Number.POSITIVE_INFINITY): boolean {
    const end = this.size + limit;
    for (const names of lists) {
      for (const name of names) {
        if (this.size >= end) return false;
        if (name.length <= MAX_NAME && this.size < MAX_LOGGERS) this.#nodeOf(name);
      }
    }
    return true;
  }

  /** The rows to show, top to bottom. */
  rows({ collapsed, search, isBare, countOf }: RowOptions): TreeRow[] {
    const wanted = search.toLowerCase();
    const rows: TreeRow[] = [];
    const visit = (first: TreeNode, depth: number): void => {
      let [node, joined] = [first, NONE];
      // A logger at the end of a chain keeps a row of its own, as a file does in a tree of folders.
      while (depth && node.children.length === 1 && node.children[0]?.children.length && isBare(node.name))
        [node, joined] = [node.children[0], [...joined, node]];
      const length = rows.push({ node, joined, depth });
      if (wanted || !collapsed.has(node.name)) for (const child of sorted(node, countOf)) visit(child, depth + 1);
      if (wanted && depth && rows.length === length && !node.name.toLowerCase().includes(wanted)) rows.pop();
    };
    visit(this.#root, 0);
    return rows;
  }

  /** The names that hold a text: first the name itself, then those that end in it, then the shortest. */
  matches(search: string): string[] {
    const wanted = search.toLowerCase();
    const rankOf = ({ name, label }: TreeNode): number =>
      name === search ? 0 : name.length + (label.toLowerCase() === wanted ? 0 : MAX_NAME);
    return [...this.#nodes.values()]
      .filter(({ name }) => (name ? name.toLowerCase().includes(wanted) : wanted === 'root'))
      .map((node) => ({ name: node.name, rank: rankOf(node) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ name }) => name);
  }

  #nodeOf(name: string): TreeNode {
    const known = this.#nodes.get(name);
    if (known) return known;
    const parent = this.#nodeOf(parentName(name));
    const label = (parent.name && name.slice(parent.name.length + 1)) || name;
    const node = { name, label, sortKey: sortKeyOf(label), children: [], isSorted: true };
    parent.children.push(node);
    parent.isSorted = false;
    this.#nodes.set(name, node);
    return node;
  }
}

function sorted(node: TreeNode, countOf: RowOptions['countOf']): readonly TreeNode[] {
  if (!node.isSorted) node.children.sort((a, b) => (a.sortKey < b.sortKey ? -1 : 1));
  node.isSorted = true;
  if (!countOf || node.children.length < 2) return node.children;
  return node.children
    .map((child) => ({ child, count: countOf(child.name) }))
    .sort((a, b) => b.count - a.count)
    .map(({ child }) => child);
}

import { batch, computed, type ReadonlySignal, signal } from '@preact/signals';
import { isUnder } from '../../runtime/core/logger-config.ts';
import { nextTask } from '../../runtime/export/write-blob.ts';
import { Hierarchy } from '../engine/session/hierarchy.ts';
import type { Source } from '../engine/session/source.ts';
import { Tree, type TreeRow } from '../engine/session/tree.ts';
import { type Counts, sumOf } from '../engine/table/counts.ts';
import type { Archive } from './archive.ts';
import { Edits } from './edits.ts';
import type { Live } from './live.ts';
import { setting } from './setting.ts';
import type { Stream } from './stream.ts';
import type { Tasks } from './tasks.ts';

/** How many new names the tree takes in the task that also draws their events, and in each of those that follow. */
const FIRST_GROWTH = 100;
const GROWTH = 2500;

interface Parts {
  live: Live | undefined;
  stream: Stream;
  tasks: Tasks;
  archive: Archive;
}

/** The tree of one source, and where the user is in it. */
export class Loggers {
  readonly search = signal('');
  readonly collapsed = signal<ReadonlySet<string>>(new Set());
  readonly selected = signal<string | undefined>(undefined);
  readonly sortsByCount = setting<boolean>('sortsByCount', false);
  /** Set while the pointer is over the tree, so that no count moves a row from under it. */
  readonly isHeld = signal(false);
  /** A file's tree cannot be edited. */
  readonly isReadOnly: ReadonlySignal<boolean>;
  /** The page's, or those of the report that is open. */
  readonly sources: ReadonlySignal<readonly Source[]>;
  readonly source: ReadonlySignal<Source | undefined>;
  readonly hierarchy: ReadonlySignal<Hierarchy | undefined>;
  readonly edits: Edits;
  readonly counts: ReadonlySignal<Counts | undefined>;
  readonly rows: ReadonlySignal<TreeRow[]>;
  /** The names in the tree that hold the text of the search box, the best first. */
  readonly matches: ReadonlySignal<string[]>;
  /** The name typed in the search box, if it is not in the tree. */
  readonly newName: ReadonlySignal<string | undefined>;
  /** A new object whenever the tree has grown. */
  readonly #grown: ReadonlySignal<{ tree: Tree }>;
  readonly #turn = signal(0);
  readonly #chosen = signal<Source | undefined>(undefined);
  /** Names that the user typed, of loggers that have not loaded. */
  readonly added = signal<readonly string[]>([]);
  /** Rises when names leave the tree, which can only grow and so is made anew. */
  readonly #generation = signal(0);
  readonly #stream: Stream;

  constructor({ live, stream, tasks, archive }: Parts) {
    this.#stream = stream;
    this.isReadOnly = computed(() => !live || archive.opened.value?.kind === 'file');
    this.sources = computed(() => {
      const opened = archive.opened.value;
      return (opened?.kind === 'file' ? archive.pageFacts.value?.sources : live?.sources.value) ?? [];
    });
    this.source = computed(() => {
      const sources = this.sources.value;
      const chosen = this.#chosen.value;
      // After a reload the same frame or worker is a new source.
      const isSame = ({ label, hello }: Source): boolean => label === chosen?.label && hello.url === chosen.hello.url;
      return sources.find((source) => source === chosen) ?? sources.find(isSame) ?? sources[0];
    });
    const state = computed(() => this.sources.value && this.source.value?.state);
    this.hierarchy = computed(() => state.value && new Hierarchy(state.value));
    this.edits = new Edits({ source: this.source, hierarchy: this.hierarchy, live, tasks });
    this.counts = computed(() => {
      void stream.version.value;
      const log = stream.log.value;
      return log.counts.get(log === live?.session.log ? (this.source.value?.id ?? '') : '');
    });
    this.#grown = this.#growingTree();
    this.rows = computed(() => this.#rows());
    this.matches = computed(() => {
      const search = this.search.value.trim();
      return search ? this.#grown.value.tree.matches(search) : [];
    });
    this.newName = computed(() => {
      const name = this.search.value.trim();
      const isNew = name && name !== 'root' && !this.#grown.value.tree.has(name);
      return isNew && this.hierarchy.value && !this.isReadOnly.value ? name : undefined;
    });
  }

  /** Selects the logger that the search matches best, or the next one. Only a name that matches none is added. */
  goToMatch(): void {
    const matches = this.matches.value;
    const next = matches[(matches.indexOf(this.selected.value ?? '\n') + 1) % matches.length];
    if (next !== undefined) this.selected.value = next;
    else if (this.newName.value) this.add(this.newName.value);
  }

  choose(source: Source | undefined): void {
    this.#chosen.value = source;
  }

  /** Selects a logger, in the tree of the source with this id if it is still there. */
  reveal(name: string, sourceId: string): void {
    batch(() => {
      this.choose(this.sources.value.find(({ id }) => id === sourceId) ?? this.source.value);
      this.search.value = '';
      this.collapsed.value = new Set([...this.collapsed.value].filter((other) => !isUnder(name, other)));
      this.add(name);
    });
  }

  add(name: string): void {
    batch(() => {
      if (!this.#grown.value.tree.has(name)) this.added.value = [...this.added.value, name];
      this.selected.value = name;
    });
  }

  setCollapsed(name: string, isCollapsed: boolean): void {
    const collapsed = new Set(this.collapsed.value);
    if (isCollapsed) collapsed.add(name);
    else collapsed.delete(name);
    this.collapsed.value = collapsed;
  }

  /** Without a logger, reverts all, and removes the names that the user added. */
  async revert(logger?: string): Promise<void> {
    await this.edits.revert(logger);
    if (logger !== undefined || !this.added.value.length) return;
    batch(() => {
      if (this.added.value.includes(this.selected.value ?? '')) this.selected.value = undefined;
      this.added.value = [];
      this.#generation.value++;
    });
  }

  #growingTree(): ReadonlySignal<{ tree: Tree }> {
    const tree = computed(() => {
      void [this.source.value, this.counts.value, this.#generation.value];
      return new Tree();
    });
    const namesKnown = computed(() => {
      void [this.#stream.version.value, this.sources.value];
      return (this.counts.value?.speakers ?? 0) + (this.source.value?.loggers.size ?? 0);
    });
    let lastTurn = 0;
    return computed(() => {
      void namesKnown.value;
      const lists = [
        this.added.value,
        this.hierarchy.value?.configs.keys() ?? [],
        this.source.value?.loggers ?? [],
        this.counts.value?.byLogger.keys() ?? [],
      ];
      const limit = this.#turn.value === lastTurn ? FIRST_GROWTH : GROWTH;
      lastTurn = this.#turn.value;
      if (!tree.value.add(lists, limit)) void nextTask().then(() => this.#turn.value++);
      return { tree: tree.value };
    });
  }

  #rows(): TreeRow[] {
    const { filters, version } = this.#stream;
    const counts = this.counts.value?.byLogger;
    const collapsed = this.collapsed.value;
    const configs = this.hierarchy.value?.configs;
    const marked = new Set([this.selected.value, filters.focused.value, ...filters.hidden.value, ...collapsed]);
    const sortsByCount = this.sortsByCount.value;
    if (sortsByCount && !this.isHeld.value) void version.value;
    return this.#grown.value.tree.rows({
      collapsed,
      search: this.search.value.trim(),
      isBare: (name) => !marked.has(name) && !configs?.has(name) && !sumOf(counts?.get(name)?.own),
      countOf: sortsByCount ? (name) => sumOf(counts?.get(name)?.total) : undefined,
    });
  }
}

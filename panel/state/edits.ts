import { type ReadonlySignal, signal } from '@preact/signals';
import type { Edit, Request } from '../../runtime/format/protocol.ts';
import type { Hierarchy } from '../engine/session/hierarchy.ts';
import type { Source } from '../engine/session/source.ts';
import type { Live } from './live.ts';
import type { Tasks } from './tasks.ts';

const KEEP = 'keep';
const keyOf = (logger: string, setting: string): string => `${setting}\n${logger}`;

interface Parts {
  source: ReadonlySignal<Source | undefined>;
  hierarchy: ReadonlySignal<Hierarchy | undefined>;
  live: Live | undefined;
  tasks: Tasks;
}

/** The edits of one source. The page owns the configuration: this asks for changes, and the tree shows what comes back. */
export class Edits {
  /** What has been asked for and not yet answered, so that a control does not jump back meanwhile. */
  readonly #asked = signal<ReadonlyMap<string, Edit[2]>>(new Map());
  readonly #chosenEnd = signal(0);
  readonly #source: Parts['source'];
  readonly #hierarchy: Parts['hierarchy'];
  readonly #live: Live | undefined;
  readonly #tasks: Tasks;

  constructor({ source, hierarchy, live, tasks }: Parts) {
    this.#source = source;
    this.#hierarchy = hierarchy;
    this.#live = live;
    this.#tasks = tasks;
  }

  /** The value that was asked for, or else the page's. */
  valueOf<Value extends Edit[2]>(logger: string, setting: string, current: Value): Value {
    const asked = this.#asked.value.get(keyOf(logger, setting));
    return asked === undefined ? current : (asked as Value);
  }

  get keep(): boolean | null {
    return this.valueOf('', KEEP, this.#hierarchy.value?.state.keep ?? null);
  }

  /** When the edits end, if they are kept for a time: as it was chosen here, or as they all say after a reload. */
  get keepUntil(): number | undefined {
    const ends = new Set(this.#hierarchy.value?.state.edits.map((edit) => edit[3]));
    if (this.keep || !this.#hierarchy.value?.state.canExpire) return undefined;
    if (this.#chosenEnd.value > Date.now()) return this.#chosenEnd.value;
    return ends.size === 1 ? [...ends][0] : undefined;
  }

  set(logger: string, setting: string, value: Edit[2]): void {
    const until = this.keepUntil;
    const edit: Edit = until ? [logger, setting, value, until] : [logger, setting, value];
    void this.#change({ method: 'edit', edit }, edit);
  }

  /** Without a logger, reverts all. */
  revert(logger?: string): Promise<void> {
    return this.#change({ method: 'revert', logger });
  }

  /** `keep` is whether the edits outlast a reload, or until when. An edit that has an end of its own keeps it. */
  setKeep(keep: boolean | number): void {
    const oldEnd = this.keepUntil;
    const newEnd = typeof keep === 'number' ? keep : undefined;
    this.#chosenEnd.value = newEnd ?? 0;
    for (const [logger, setting, value, end] of oldEnd === newEnd ? [] : (this.#hierarchy.value?.state.edits ?? [])) {
      const edit: Edit = newEnd ? [logger, setting, value, newEnd] : [logger, setting, value];
      if (!end || end === oldEnd) void this.#ask({ method: 'edit', edit });
    }
    void this.#ask({ method: 'keep', keep: keep === true }, ['', KEEP, keep === true]);
  }

  /** A bridge that was attached to get round a cut is detached when the cut goes, or each event would show twice. */
  async #change(request: Request, edit?: Edit): Promise<void> {
    const needless = (): Edit[] => this.#hierarchy.value?.needlessBridgeEdits() ?? [];
    const deliberate = [edit, ...needless()].map(String);
    await this.#ask(request, edit);
    for (const [logger, setting] of needless().filter((each) => !deliberate.includes(String(each))))
      await this.#ask({ method: 'edit', edit: [logger, setting, false] });
  }

  async #ask(request: Request, [logger, setting, value]: Edit = ['', '', null]): Promise<void> {
    const key = keyOf(logger, setting);
    this.#asked.value = new Map(this.#asked.value).set(key, value);
    try {
      await this.#source.value?.request(request);
    } catch (thrown) {
      this.#tasks.fail('The page did not take the change', thrown);
    }
    this.#live?.refresh();
    this.#asked.value = new Map([...this.#asked.value].filter((asked) => asked[0] !== key || asked[1] !== value));
  }
}

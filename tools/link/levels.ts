import type { ContextState, Edit } from '../../runtime/format/protocol.ts';
import { later, type Timer } from '../../runtime/host/timers.ts';

export interface HeldLevel {
  edit: Edit;
  /** The client with whose socket it ends, if it does. */
  owner?: object | undefined;
  timer?: Timer | undefined;
}

const MAX_LEVELS = 1000;

export const hasEdit = (state: ContextState | undefined, [logger, setting, value]: Edit): boolean =>
  !!state?.edits.some((edit) => edit[0] === logger && edit[1] === setting && edit[2] === value);

/** The levels that were set through the link. A page forgets them when it reloads, so the hub gives them to each new source. */
export class Levels {
  readonly #held = new Map<string, HeldLevel>();
  readonly #onEnd: (edit: Edit) => Promise<unknown>;
  /** Those that ended before their time. A browser that was closed meanwhile has them saved. */
  #cutShort: Edit[] = [];

  constructor(onEnd: (edit: Edit) => Promise<unknown>) {
    this.#onEnd = onEnd;
  }

  get edits(): Edit[] {
    return [...this.#held.values()].map(({ edit }) => edit);
  }

  /** What a source that connects must be sent. */
  get forNewSource(): Edit[] {
    this.#cutShort = this.#cutShort.filter(([, , , until = 0]) => until > Date.now()).slice(-MAX_LEVELS);
    return [...this.#cutShort.map(([logger, setting, value]): Edit => [logger, setting, value, 1]), ...this.edits];
  }

  hold(logger: string, level: string, until: number | undefined, owner: object | undefined): Edit {
    if (this.#held.size >= MAX_LEVELS && !this.#held.has(logger))
      throw new Error(`The link holds at most ${MAX_LEVELS} edits.`);
    clearTimeout(this.#held.get(logger)?.timer);
    const edit: Edit = until === undefined ? [logger, 'level', level] : [logger, 'level', level, until];
    const timer =
      until === undefined ? undefined : later(() => this.end((held) => held.edit === edit), until - Date.now());
    this.#held.set(logger, { edit, owner, timer });
    return edit;
  }

  async end(isEnded: (held: HeldLevel) => boolean): Promise<void> {
    const ended = [...this.#held.values()].filter(isEnded);
    for (const { edit, timer } of ended) {
      clearTimeout(timer);
      this.#held.delete(edit[0]);
      if (edit[3]) this.#cutShort.push(edit);
    }
    await Promise.all(ended.map(({ edit }) => this.#onEnd(edit)));
  }
}

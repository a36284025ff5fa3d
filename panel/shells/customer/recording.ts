import * as v from 'valibot';
import type { Edit } from '../../../runtime/format/protocol.ts';
import { report } from '../../../runtime/host/status-logger.ts';
import { MAX_DURATION } from '../../engine/recording-link.ts';
import { RECORDING_KEY } from '../watch-recordings.ts';

/** A recording that ended while the site was closed is still offered at a visit within this time. */
const KEPT_TIME = 7 * MAX_DURATION;

const schema = v.object({
  version: v.literal(1),
  levels: v.array(v.tuple([v.string(), v.string()])),
  from: v.number(),
  /** When its levels end by themselves. */
  until: v.number(),
  /** The same, or when it was stopped. */
  to: v.number(),
});

export type Recording = v.InferOutput<typeof schema>;

export const editsOf = ({ levels, until }: Recording): Edit[] =>
  levels.map(([logger, level]) => [logger, 'level', level, until]);

/** A text in one of the browser's storages, or in memory where that refuses it. */
class Slot {
  readonly #storage: 'localStorage' | 'sessionStorage';
  #unsaved: string | undefined;

  constructor(storage: 'localStorage' | 'sessionStorage') {
    this.#storage = storage;
  }

  get(): string | undefined {
    try {
      return this.#unsaved ?? window[this.#storage].getItem(RECORDING_KEY) ?? undefined;
    } catch {
      return undefined;
    }
  }

  set(text: string | undefined): void {
    this.#unsaved = text;
    try {
      if (text) window[this.#storage].setItem(RECORDING_KEY, text);
      else window[this.#storage].removeItem(RECORDING_KEY);
      this.#unsaved = undefined;
    } catch (thrown) {
      if (text) report('The recording cannot be saved, so a reload ends it', thrown);
    }
  }
}

/** The query of the link that this tab has not answered yet. */
export const offered: Slot = new Slot('sessionStorage');
const started = new Slot('localStorage');

export const saveRecording = (recording: Recording | undefined): void => started.set(JSON.stringify(recording));

/** The origin's recording, running or ended, until it has been passed on or discarded. */
export function loadRecording(): Recording | undefined {
  const text = started.get();
  if (!text) return undefined;
  const { success, output } = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), text);
  if (success && Date.now() < output.to + KEPT_TIME) return output;
  if (!success) report('The saved recording cannot be read, and is dropped');
  started.set(undefined);
  return undefined;
}

import { signal } from '@preact/signals';
import type { Silence } from '../engine/session/connection.ts';
import type { Session } from '../engine/session/session.ts';
import type { Source } from '../engine/session/source.ts';
import { setting } from './setting.ts';

/** Nobody reads a list that changes more often. */
const FRAME_INTERVAL = 120;
/** Nor can anybody read one whose rows are all new in each frame. In the page, drawing it takes the app's time. */
const FLOOD = { events: 50, interval: 400 };
/** A reload is silent for a moment too, so a diagnosis has to hold twice before it is shown. */
const DIAGNOSE_INTERVAL = 500;

/** The session as signals. It is read in an animation frame, and so not while the panel is out of sight. */
export class Live {
  readonly session: Session;
  /** A new list whenever a source or its state changes. */
  readonly sources = signal<readonly Source[]>([]);
  readonly silence = signal<Silence | undefined>(undefined);
  readonly keepOnNavigation = setting<boolean>('keepOnNavigation', true);
  #version = -1;
  /** Each cancels a timer or a frame that is due. */
  readonly #waits = new Set<() => void>();
  #isDisposed = false;
  #diagnosis: Silence | undefined;

  constructor(session: Session, onFrame: () => void) {
    this.session = session;
    this.keepOnNavigation.subscribe((keep) => {
      session.keepOnNavigation = keep;
    });
    let isScheduled = false;
    let [nextFrame, received] = [0, 0];
    const frame = (): void => {
      isScheduled = false;
      const before = received;
      received = session.log.length + session.log.evicted;
      const isFlood = session.connection.endsWithPage && received - before > FLOOD.events;
      nextFrame = performance.now() + (isFlood ? FLOOD.interval : FRAME_INTERVAL);
      this.refresh();
      onFrame();
    };
    session.onChange = () => {
      if (!isScheduled) this.#inFrameAfter(nextFrame - performance.now(), frame);
      isScheduled = true;
    };
    this.refresh();
    void this.#diagnose();
  }

  dispose(): void {
    this.#isDisposed = true;
    this.session.onChange = undefined;
    for (const cancel of this.#waits) cancel();
  }

  refresh(): void {
    if (this.#version === this.session.structureVersion) return;
    this.#version = this.session.structureVersion;
    this.sources.value = this.session.liveSources();
    if (this.sources.value.length) this.silence.value = undefined;
  }

  async #diagnose(): Promise<void> {
    const isSilent = (): boolean => !this.session.liveSources().length && !this.session.problems.size;
    const diagnosis = isSilent() ? await this.session.connection.diagnose() : undefined;
    if (!isSilent()) this.silence.value = undefined;
    else if (diagnosis === this.#diagnosis) this.silence.value = diagnosis;
    this.#diagnosis = diagnosis;
    this.#inFrameAfter(DIAGNOSE_INTERVAL, () => void this.#diagnose());
  }

  #inFrameAfter(delay: number, action: () => void): void {
    if (this.#isDisposed) return;
    let frame = 0;
    const cancel = (): void => {
      clearTimeout(timer);
      cancelAnimationFrame(frame);
    };
    const timer = setTimeout(() => {
      frame = requestAnimationFrame(() => {
        this.#waits.delete(cancel);
        action();
      });
    }, delay);
    this.#waits.add(cancel);
  }
}

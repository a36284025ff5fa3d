import type { VNode } from 'preact';
import type { LoggerContext } from '../../../runtime/core/logger-context.ts';
import { STANDARD_LEVELS } from '../../../runtime/event/level.ts';
import { shared } from '../../../runtime/host/shared.ts';
import { guard, report } from '../../../runtime/host/status-logger.ts';
import { type RecordingLink, readRecordingLink } from '../../engine/recording-link.ts';
import { keepOnTop } from '../page/keep-on-top.ts';
import { makeRoom } from '../page/make-room.ts';
import { Bar, Ended, Offer, Running } from './bar.tsx';
import { Layer } from './layer.ts';
import type { ReportOptions } from './options.ts';
import { editsOf, loadRecording, offered, type Recording, saveRecording } from './recording.ts';
import { raiseLevels, revertLevels } from './recording-levels.ts';
import { type OpenDialog, showDialog } from './show-dialog.tsx';
import { Wording } from './wording.ts';

/** The clock is read, since a timer stands still while the device sleeps. */
const CHECK_INTERVAL = 500;

const contexts = (): LoggerContext[] => [...shared().contexts.values()] as LoggerContext[];

const intLevelOf = (level: string): number | undefined =>
  new Map([
    ...Object.entries(STANDARD_LEVELS),
    ...contexts().flatMap(({ configuration }) => [...configuration.levels]),
  ]).get(level);

/** The bodies of requests are logged at TRACE, under a name that the app may have changed. So any TRACE counts. */
const mayHoldBodies = ({ levels }: RecordingLink): boolean =>
  [
    ...levels.map(([, level]) => level),
    ...contexts().flatMap(({ configuration }) => [...configuration.loggerConfigs.values()].map(({ level }) => level)),
  ].some((level) => (intLevelOf(level ?? '') ?? 0) >= STANDARD_LEVELS.TRACE);

function readOffer(): RecordingLink | undefined {
  const query = offered.get();
  try {
    return query ? readRecordingLink(query, (level) => intLevelOf(level) !== undefined) : undefined;
  } catch (thrown) {
    report('A recording link was ignored', (thrown as Error).message);
    offered.set(undefined);
    return undefined;
  }
}

/** Leads a customer from a link to a report. The state is in the browser's storage, so every page and tab shows the same. */
export class Recorder {
  readonly #options: ReportOptions;
  readonly #wording: Wording;
  #bar: Layer | undefined;
  #dialog: OpenDialog | undefined;
  /** The recording whose levels this page has set. */
  #running: Recording | undefined;
  /** The start of the recording whose dialog this page has opened by itself. */
  #reviewed: number | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(options: ReportOptions) {
    this.#options = options;
    this.#wording = new Wording(options.texts);
  }

  /** Brings the levels, the bar and the dialog in line with what is stored. */
  update(): void {
    const recording = loadRecording();
    const running = recording && Date.now() < recording.to ? recording : undefined;
    const before = this.#running;
    this.#running = running;
    if (before && before.from !== running?.from)
      void guard("The recording's levels were not reverted", () => revertLevels(before));
    clearTimeout(this.#timer);
    if (running) {
      // A router may have put the link back into the address.
      offered.set(undefined);
      void guard("The recording's levels were not set", () => raiseLevels(running));
      this.#timer = setTimeout(() => this.update(), Math.min(CHECK_INTERVAL, running.to - Date.now()));
    }
    if (running || !recording) this.#dialog?.closeIfUnused();
    const link = readOffer();
    if (recording && !running && !link && this.#reviewed !== recording.from) this.#review(recording);
    else this.#showBar(this.#dialog ? undefined : this.#barContent(link, recording));
  }

  #barContent(link: RecordingLink | undefined, recording: Recording | undefined): VNode | undefined {
    const wording = this.#wording;
    if (link) {
      const answer = (isAccepted: boolean): void => this.#answer(link, isAccepted);
      return <Offer wording={wording} duration={link.duration} hasBodies={mayHoldBodies(link)} onAnswer={answer} />;
    }
    if (!recording) return undefined;
    const stop = (): void => this.#save({ ...recording, to: Math.min(recording.to, Date.now()) });
    if (this.#running) return <Running wording={wording} until={recording.to} onStop={stop} />;
    return <Ended wording={wording} onReview={() => this.#review(recording)} onDiscard={() => this.#save(undefined)} />;
  }

  #answer({ levels, duration }: RecordingLink, isAccepted: boolean): void {
    offered.set(undefined);
    const from = Date.now();
    if (isAccepted) saveRecording({ version: 1, levels, from, until: from + duration, to: from + duration });
    this.update();
  }

  #save(recording: Recording | undefined): void {
    saveRecording(recording);
    this.update();
  }

  #review(recording: Recording): void {
    const { from, to } = recording;
    this.#reviewed = from;
    this.#showBar(undefined);
    this.#dialog = showDialog({
      options: this.#options,
      span: { from, to, edits: editsOf(recording) },
      onDelivered: () => loadRecording()?.from === from && saveRecording(undefined),
      onClosed: () => {
        this.#dialog = undefined;
        this.update();
      },
    });
  }

  #showBar(content: VNode | undefined): void {
    if (!content) {
      this.#bar?.close();
      this.#bar = undefined;
      return;
    }
    const isNew = !this.#bar;
    this.#bar ??= new Layer('logpane-recording');
    const { root, signal } = this.#bar;
    this.#bar.show(<Bar wording={this.#wording}>{content}</Bar>);
    if (!isNew) return;
    const element = root.firstElementChild as HTMLElement;
    // Without popovers the bar is still above all but the app's modal dialogs.
    if ('showPopover' in element) keepOnTop(root, element, signal);
    makeRoom(element, signal);
    // A question takes the focus, so that a screen reader reads it. A running recording leaves the app alone.
    if (!this.#running) element.focus({ preventScroll: true });
  }
}

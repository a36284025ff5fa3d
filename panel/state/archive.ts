import { batch, computed, signal } from '@preact/signals';
import { plural } from '../engine/format.ts';
import type { Progress } from '../engine/progress.ts';
import { type OpenFile, preview } from '../engine/read/open-file.ts';
import { openLogs, removeFiles } from '../engine/read/open-logs.ts';
import type { ReadOptions } from '../engine/read/read-log.ts';
import type { PageFacts } from '../engine/session/page-facts.ts';
import type { Session } from '../engine/session/session.ts';
import { loadStores } from '../engine/session/stored.ts';
import { EventLog } from '../engine/table/event-log.ts';
import { markOrigins } from '../engine/table/marks.ts';
import { eventsOf, exportEvents } from '../engine/write/export.ts';
import type { SourceMaps } from './source-maps.ts';
import type { Stream } from './stream.ts';
import type { Tasks } from './tasks.ts';

/** The command `logpane view` reads its files itself, and gives only their events and a report's facts. */
type Opened = { kind: 'store'; bytes: number } | { kind: 'file'; files: readonly OpenFile[]; pageFacts?: PageFacts };

/** The name under which the page's events stand among files. */
export const PAGE_FILE = 'this page';

export const nameOfAll = (files: readonly File[]): string =>
  files.length === 1 ? (files[0] as File).name : plural(files.length, 'file');

/** Shows what was captured earlier in the place of the live stream: the page's store, or files. */
export class Archive {
  readonly opened = signal<Opened | undefined>(undefined);
  /** That of the first report that is open. */
  readonly pageFacts = computed(() => {
    const opened = this.opened.value;
    return opened?.kind === 'file'
      ? [opened, ...opened.files].find(({ pageFacts }) => pageFacts)?.pageFacts
      : undefined;
  });
  /** Logs that wait for the user to say whether they go beside the open files or in their place. */
  readonly offered = signal<readonly File[]>([]);
  /** The name of the file whose options are shown. */
  readonly editing = signal<string | undefined>(undefined);
  readonly #stream: Stream;
  readonly #tasks: Tasks;
  readonly #sourceMaps: SourceMaps;
  /** Of the work that is under way or waiting, and ends by showing a log. */
  readonly #openings = new Set<AbortController>();
  #erasings = 0;

  constructor({ stream, tasks, sourceMaps }: { stream: Stream; tasks: Tasks; sourceMaps: SourceMaps }) {
    this.#stream = stream;
    this.#tasks = tasks;
    this.#sourceMaps = sourceMaps;
  }

  /** The log files that the list shows. */
  get files(): readonly OpenFile[] {
    const opened = this.opened.value;
    return opened?.kind === 'file' ? opened.files : [];
  }

  openStore(session: Session): Promise<void> {
    this.#stopOpening();
    return this.#open('Reading the store', async (progress) => {
      const log = this.#newLog();
      const bytes = await loadStores(session.stores(), log, progress);
      progress.signal.throwIfAborted();
      markOrigins([...log.origins.values()]);
      this.#show(log, { kind: 'store', bytes });
      return '';
    });
  }

  eraseStore(session: Session): Promise<void> {
    this.#stopOpening();
    return this.#tasks.run('Erasing the store', async () => {
      const isWhole = await session.erase();
      if (this.opened.value?.kind === 'store') this.#showErased();
      if (!isWhole)
        this.#tasks.warning.value =
          'The page runs an older Logpane, which keeps its latest events in memory until it is reloaded.';
      return 'The store is erased.';
    });
  }

  /** Opens logs and source maps. If logs are open already and `how` does not say what becomes of them, the user is asked. */
  openFiles(files: readonly File[], how?: 'add' | 'replace'): Promise<void> {
    this.offered.value = [];
    return this.#open(`Opening ${nameOfAll(files)}`, async (progress) => {
      const { logs, outcome } = await this.#sourceMaps.takeFrom(files);
      if (logs.length && (how || !this.#showsFiles)) await this.#read(logs, how === 'add', progress);
      else {
        // There is nothing to ask about a file that is no log.
        if (logs.length === 1) await preview(logs[0] as File, {}, 1);
        this.offered.value = logs;
      }
      return outcome;
    });
  }

  closeFile(name: string): Promise<void> {
    return this.#open(`Closing ${name}`, async () => {
      if (this.files.length > 1) this.#remove(name);
      return '';
    });
  }

  readAgain(name: string, options: ReadOptions): Promise<void> {
    return this.#open(`Reading ${name} again`, async (progress) => {
      const old = this.files.find((file) => file.name === name);
      if (!old) return '';
      // If it can no longer be read, this throws while its events are still there.
      await preview(old.content, options, 1);
      const order = this.files.map((file) => file.name);
      const content = new File([old.content], name, { lastModified: old.content.lastModified });
      const read = (how: ReadOptions, watch: Progress): Promise<void> => this.#read([content], true, watch, how);
      this.#remove(name);
      await read(options, progress).catch((thrown) => {
        if (this.#showsFiles)
          void this.#open(`Reading ${name} as before`, (again) => read(old.options, again).then(() => ''));
        throw thrown;
      });
      const files = [...this.files].sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
      this.opened.value = { kind: 'file', files };
      return '';
    });
  }

  /** Puts what the panel has heard so far beside the open files. */
  addPage(session: Session): Promise<void> {
    return this.#open("Adding the page's events", async (progress) => {
      const { blob } = await exportEvents(eventsOf(session.log.copy(), progress), progress);
      await this.#read([new File([blob], PAGE_FILE)], true, progress);
      return '';
    });
  }

  showLive(session: Session): void {
    this.#stopOpening();
    this.offered.value = [];
    this.#show(session.log, undefined);
  }

  /** Drops the copy of the store that is shown, if the page has erased its events since. */
  followErasing({ erasings }: Session): void {
    if (erasings !== this.#erasings && this.opened.value?.kind === 'store') this.#showErased();
    this.#erasings = erasings;
  }

  get #showsFiles(): boolean {
    return this.opened.value?.kind === 'file';
  }

  /** Runs work that ends by showing a log, and so gives way when the user asks for the live or the stored events. */
  async #open(label: string, work: (progress: Progress) => Promise<string>): Promise<void> {
    const controller = new AbortController();
    this.#openings.add(controller);
    await this.#tasks.run(label, work, controller);
    this.#openings.delete(controller);
  }

  #stopOpening(): void {
    for (const controller of this.#openings) controller.abort();
  }

  /** The shell has chosen the capacity of the first log. */
  #newLog(): EventLog {
    return new EventLog(this.#stream.log.value.capacity);
  }

  #showErased(): void {
    this.#show(this.#newLog(), { kind: 'store', bytes: 0 });
  }

  #remove(name: string): void {
    const log = this.#stream.log.value;
    removeFiles(
      this.files.filter((file) => file.name === name),
      log,
    );
    this.#show(log, { kind: 'file', files: this.files.filter((file) => file.name !== name) });
  }

  /** Shows the rows as they come. What was shown before comes back if this fails or is cancelled. */
  async #read(
    contents: readonly File[],
    isAdded: boolean,
    progress: Progress,
    options: ReadOptions = {},
  ): Promise<void> {
    const before = [this.#stream.log.value, this.opened.value] as const;
    const beside = isAdded ? this.files : [];
    const log = isAdded && this.#showsFiles ? before[0] : this.#newLog();
    const { warning, error } = this.#tasks;
    const show = (files: OpenFile[]): void => this.#show(log, { kind: 'file', files: [...beside, ...files] });
    const warn = (text: string): void => {
      warning.value = text;
    };
    try {
      const { files, refusals } = await openLogs(contents, log, { ...progress, beside, options, show, warn });
      show(files);
      if (refusals.length) error.value = refusals.join(' ');
    } catch (thrown) {
      if (this.#stream.log.value === log) this.#show(...before);
      throw thrown;
    } finally {
      // From here on the list itself says what it has let go.
      warning.value = undefined;
    }
  }

  #show(log: EventLog, opened: Opened | undefined): void {
    batch(() => {
      if (opened?.kind !== 'file' || log !== this.#stream.log.value) this.#stream.show(log);
      this.opened.value = opened;
    });
    void this.#stream.update();
  }
}

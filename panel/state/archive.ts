import { batch, computed, signal } from '@preact/signals';
import { plural } from '../engine/format.ts';
import type { Progress } from '../engine/progress.ts';
import { type OpenedFiles, openLogs } from '../engine/read/open-logs.ts';
import type { Session } from '../engine/session/session.ts';
import { loadStores } from '../engine/session/stored.ts';
import { readMapFile } from '../engine/source-maps.ts';
import { EventLog } from '../engine/table/event-log.ts';
import { markOrigins } from '../engine/table/marks.ts';
import { eventsOf, exportEvents } from '../engine/write/export.ts';
import type { SourceMaps } from './source-maps.ts';
import type { Stream } from './stream.ts';
import type { Tasks } from './tasks.ts';

type Opened = { kind: 'store'; bytes: number } | ({ kind: 'file' } & OpenedFiles);

/** The name under which the page's events stand among files. */
export const PAGE_FILE = 'this page';

/** Shows what was captured earlier in the place of the live stream: the page's store, or files. */
export class Archive {
  readonly opened = signal<Opened | undefined>(undefined);
  /** That of the report that is open. */
  readonly snapshot = computed(() => (this.opened.value?.kind === 'file' ? this.opened.value.snapshot : undefined));
  readonly #stream: Stream;
  readonly #tasks: Tasks;
  readonly #sourceMaps: SourceMaps;
  #opening: AbortController | undefined;
  #erasings = 0;

  constructor({ stream, tasks, sourceMaps }: { stream: Stream; tasks: Tasks; sourceMaps: SourceMaps }) {
    this.#stream = stream;
    this.#tasks = tasks;
    this.#sourceMaps = sourceMaps;
  }

  /** The log files that the list shows. */
  get files(): readonly File[] {
    const opened = this.opened.value;
    return opened?.kind === 'file' ? opened.files : [];
  }

  openStore(session: Session): Promise<void> {
    return this.#open('Reading the store', async (progress) => {
      const log = new EventLog(session.log.capacity);
      const bytes = await loadStores(session.stores(), log, progress);
      progress.signal.throwIfAborted();
      markOrigins([...log.origins.values()]);
      this.#show(log, { kind: 'store', bytes });
      return '';
    });
  }

  eraseStore(session: Session): Promise<void> {
    return this.#tasks.run('Erasing the store', async () => {
      const isWhole = await session.erase();
      if (this.opened.value?.kind === 'store') this.#showErased();
      if (!isWhole)
        this.#tasks.warning.value =
          'The page runs an older Logpane, which keeps its latest events in memory until it is reloaded.';
      return 'The store is erased.';
    });
  }

  /** Opens logs, merged by time with those to keep, and source maps. What was open stays if no log can be read. */
  openFiles(files: readonly File[], kept: readonly File[] = []): Promise<void> {
    const label = `Opening ${files.length === 1 ? files[0]?.name : plural(files.length, 'file')}`;
    return this.#open(label, async (progress) => {
      const maps = await Promise.all(files.map(readMapFile));
      const logs = files.filter((_, index) => !maps[index]);
      this.#sourceMaps.add(maps.filter((map) => map !== undefined));
      if (logs.length) await this.#read([...kept, ...logs], progress);
      return logs.length < files.length ? `Took ${plural(files.length - logs.length, 'source map')}.` : '';
    });
  }

  closeFile(file: File): Promise<void> {
    return this.openFiles(this.files.filter((other) => other !== file));
  }

  /** Puts what the panel has heard so far beside the open files. */
  addPage(session: Session): Promise<void> {
    return this.#open("Adding the page's events", async (progress) => {
      const { blob } = await exportEvents(eventsOf(session.log.copy(), progress), progress);
      await this.#read([...this.files, new File([blob], PAGE_FILE)], progress);
      return '';
    });
  }

  showLive(session: Session): void {
    this.#opening?.abort();
    this.#show(session.log, undefined);
  }

  /** Drops the copy of the store that is shown, if the page has erased its events since. */
  followErasing({ erasings }: Session): void {
    if (erasings !== this.#erasings && this.opened.value?.kind === 'store') this.#showErased();
    this.#erasings = erasings;
  }

  /** Runs work that ends by showing a log, and so gives way when the user asks for the live events. */
  #open(label: string, work: (progress: Progress) => Promise<string>): Promise<void> {
    this.#opening = new AbortController();
    return this.#tasks.run(label, work, this.#opening);
  }

  #showErased(): void {
    this.#show(new EventLog(), { kind: 'store', bytes: 0 });
  }

  async #read(files: readonly File[], progress: Progress): Promise<void> {
    const log = new EventLog();
    const { warning, error } = this.#tasks;
    try {
      const { refusals, ...opened } = await openLogs(files, log, progress, (text) => (warning.value = text));
      progress.signal.throwIfAborted();
      this.#show(log, { kind: 'file', ...opened });
      if (refusals.length) error.value = refusals.join(' ');
    } finally {
      // From here on the list itself says what it has let go.
      warning.value = undefined;
    }
  }

  #show(log: EventLog, opened: Opened | undefined): void {
    batch(() => {
      this.#stream.show(log);
      this.opened.value = opened;
    });
  }
}

import { signal } from '@preact/signals';
import { EventLog } from '../engine/table/event-log.ts';
import { Archive } from './archive.ts';
import { Exporter } from './exporter.ts';
import type { Host } from './host.ts';
import { Layout } from './layout.ts';
import { Live } from './live.ts';
import { Loggers } from './loggers.ts';
import type { Menu } from './menu.ts';
import { SourceMaps } from './source-maps.ts';
import { Stream } from './stream.ts';
import { Tasks } from './tasks.ts';

/** All the state of the UI, by the part that it serves. */
export class PanelState {
  readonly host: Host;
  readonly tasks = new Tasks();
  readonly layout: Layout;
  readonly menu = signal<Menu | undefined>(undefined);
  readonly stream: Stream;
  readonly live: Live | undefined;
  readonly loggers: Loggers;
  readonly sourceMaps: SourceMaps;
  readonly archive: Archive;
  readonly exporter: Exporter;

  constructor(host: Host) {
    const { session } = host;
    const appLevels = (): [string, number][] =>
      session?.liveSources().flatMap(({ state }) => state?.levels ?? []) ?? [];
    this.host = host;
    this.layout = new Layout((tab) =>
      tab === 'Details' ? !!this.stream.selection.current.value : this.loggers.selected.value !== undefined,
    );
    this.stream = new Stream(session?.log ?? new EventLog(), appLevels, () => this.layout.leftTab.value === 'Patterns');
    this.live =
      session &&
      new Live(session, () => {
        this.archive.followErasing(session);
        void this.stream.update();
      });
    this.sourceMaps = new SourceMaps(
      host.readText,
      (run) => !!session?.liveSources().some(({ hello }) => hello.run === run),
    );
    this.archive = new Archive(this);
    this.loggers = new Loggers(this);
    this.exporter = new Exporter(this);
  }

  /** Ends all timers and work under way. A shell calls it when it unmounts the UI. */
  dispose(): void {
    const parts: (object & { dispose?(): void })[] = [this.tasks, this.stream, this.exporter, this.live ?? {}];
    for (const part of parts) part.dispose?.();
  }
}

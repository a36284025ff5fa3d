import { signal } from '@preact/signals';
import type { SourceLocation } from '../../runtime/event/log-event.ts';
import type { Session } from '../engine/session/session.ts';
import { EventLog } from '../engine/table/event-log.ts';
import type { ViewerScript } from '../engine/write/viewer-page.ts';
import { Archive } from './archive.ts';
import { Exporter } from './exporter.ts';
import { Layout } from './layout.ts';
import { Live } from './live.ts';
import { Loggers } from './loggers.ts';
import type { Menu } from './menu.ts';
import { SourceMaps } from './source-maps.ts';
import { Stream } from './stream.ts';
import { Tasks } from './tasks.ts';

/** What the shell around the UI provides. The viewer has neither. */
export interface Host {
  session?: Session;
  /** Resolves with whether the file was found. */
  openLocation?(location: SourceLocation): Promise<boolean>;
  /** The text of one of the page's scripts or source maps, or nothing if it cannot be had. */
  readText?(url: string, kind: 'script' | 'map'): Promise<string | undefined>;
  /** The page's address as it is now. */
  address?(): Promise<string | undefined>;
  /** The viewer's own code, which a report carries. */
  viewerScript?(): Promise<ViewerScript>;
}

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
    this.sourceMaps = new SourceMaps(host.readText);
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

import { signal } from '@preact/signals';
import { Configuration } from '../../runtime/core/configuration.ts';
import { plural } from '../engine/format.ts';
import type { Progress } from '../engine/progress.ts';
import { takePageFacts } from '../engine/session/page-facts.ts';
import { allCaptured } from '../engine/write/all-captured.ts';
import {
  type Batches,
  DEFAULT_PATTERN,
  eventsOf,
  exportEvents,
  FORMATS,
  type FormatName,
} from '../engine/write/export.ts';
import { exportFile } from '../engine/write/export-file.ts';
import { reportFile } from '../engine/write/report.ts';
import type { Archive } from './archive.ts';
import { Downloads } from './download.ts';
import type { Host } from './host.ts';
import { setting } from './setting.ts';
import type { Stream } from './stream.ts';
import type { Tasks } from './tasks.ts';

export const SCOPES = ['Everything', 'Current view'] as const;

interface Parts {
  host: Host;
  stream: Stream;
  tasks: Tasks;
  archive: Archive;
}

/** The choices beside the Export button, and the export itself. */
export class Exporter {
  readonly scope = signal<(typeof SCOPES)[number]>('Everything');
  readonly format = signal<FormatName>('NDJSON');
  readonly pattern = setting<string>('pattern', DEFAULT_PATTERN);
  readonly gzip = signal(false);
  readonly #downloads = new Downloads();
  readonly #panel: Parts;

  constructor(panel: Parts) {
    this.#panel = panel;
  }

  start(): Promise<void> {
    const { extension, layout: layoutFor } = FORMATS[this.format.value];
    const isReport = this.format.value === 'Report';
    const gzip = this.gzip.value && !isReport;
    return this.#panel.tasks.run('Writing the file', async (progress) => {
      const { signal } = progress;
      const layout = layoutFor(this.pattern.value);
      layout?.start?.(new Configuration({}));
      const { blob: events, count } = await exportEvents(await this.#events(progress), {
        layout,
        gzip: gzip || isReport,
        signal,
      });
      const file = isReport ? await this.#toReport(events) : exportFile(events, gzip ? `${extension}.gz` : extension);
      signal.throwIfAborted();
      this.#downloads.start(file);
      if (isReport && file.type !== 'text/html')
        this.#panel.tasks.warning.value =
          'The viewer could not be loaded, so the file has the events alone. Any Logpane viewer opens it.';
      return `Saved ${plural(count, 'event')}.`;
    });
  }

  dispose(): void {
    this.#downloads.releaseAll();
  }

  async #events(progress: Progress): Promise<Batches> {
    const { stream, host, archive } = this.#panel;
    // With files open, they are all that is meant.
    const session = archive.files.length ? undefined : host.session;
    if (this.scope.value === 'Everything')
      return session
        ? allCaptured(session.log, session.stores(), progress)
        : eventsOf(stream.log.value.copy(), progress);
    await stream.completion();
    return eventsOf(stream.view.value.rows(), progress);
  }

  async #toReport(events: Blob): Promise<File> {
    const { session, viewerScript, address } = this.#panel.host;
    if (!viewerScript) throw new Error('This shell has no viewer to put in a report.');
    const { archive } = this.#panel;
    const sources = archive.files.length ? [] : (session?.lastSources() ?? []);
    const isOnPage = sources[0]?.isLive && sources[0].peer.isTop;
    const pageFacts = archive.pageFacts.value ?? takePageFacts(sources, isOnPage ? await address?.() : undefined);
    return reportFile(viewerScript, pageFacts, events);
  }
}

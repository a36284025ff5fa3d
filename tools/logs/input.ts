import type { PageFacts } from '../../panel/engine/session/page-facts.ts';
import type { MapFile, ReadText } from '../../panel/engine/source-maps.ts';
import type { Row } from '../../panel/engine/table/row.ts';

/** The events of some files, or of the running app. It can be read once. */
export interface Input {
  /** In order of time. A batch may be empty. */
  batches: AsyncIterable<Row[]>;
  /** The levels that have been seen so far. */
  levels: ReadonlyMap<string, number>;
  /** The running app's sources, or from the first batch on those of a report. */
  pageFacts(): PageFacts | undefined;
  /** Fetches the running app's scripts, for their source maps. */
  readText?: ReadText;
  /** The source maps that were among the files. */
  maps?: readonly MapFile[];
}

/** Where an input tells how the reading goes. */
export interface Listener {
  notice(text: string): void;
  /** Something could not be read. The rest still is. */
  trouble(text: string): void;
  progress(fraction: number): void;
}

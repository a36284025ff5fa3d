import type { SourceLocation } from '../../runtime/event/log-event.ts';
import type { Session } from '../engine/session/session.ts';
import type { ViewerScript } from '../engine/write/viewer-page.ts';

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

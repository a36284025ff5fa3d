import type { PanelMessage } from '../../../runtime/format/protocol.ts';

/** One document of the inspected tab, as the browser vouches for it. */
export interface Peer {
  document: string;
  origin: string;
  isTop: boolean;
  /** Tells the browsers and servers of a link apart. */
  device?: string;
}

/** A document has a numbered link for each context of its own and of its workers. What is `unknown` here is untrusted. */
export interface Listener {
  hello(peer: Peer, link: number, hello: unknown): void;
  message(peer: Peer, link: number, message: unknown): void;
  farewell(peer: Peer, json: string): void;
  closed(peer: Peer): void;
}

/** Why no runtime is heard. */
export type Silence = 'no-runtime' | 'no-bridge' | 'no-relay' | 'extension-updated' | 'no-link' | 'no-page';

/** The site that the page belongs to. */
export interface Site {
  origin: string;
  isRecorded: boolean;
}

/** Records a site that has no Logpane of its own. */
export interface SiteRecorder {
  /** Nothing for a page that cannot be recorded, such as one of the browser's own. */
  site(): Promise<Site | undefined>;
  /** Call it within a click, since the browser may ask the user. It reloads the page. */
  start(origin: string): Promise<void>;
  stop(origin: string, erases: boolean): Promise<void>;
}

/** The transport between the panel and a page. */
export interface Connection {
  /** Set where the panel is part of the page, and so sees no navigation. */
  readonly endsWithPage?: boolean;
  /** Set where the shell can put Logpane into a page. */
  recorder?: SiteRecorder;
  listen(listener: Listener): void;
  send(peer: Peer, link: number, message: PanelMessage): void;
  diagnose(): Promise<Silence>;
}

import { shortTime } from '../../panel/engine/format.ts';
import { displayName } from '../../panel/engine/logger-names.ts';
import { Tree } from '../../panel/engine/session/tree.ts';
import { nearest } from '../../runtime/core/nearest.ts';
import type { LinkedApp } from '../link/linked-app.ts';

export interface LevelEdit {
  logger: string;
  /** A level, or `reset`. */
  level: string;
  /** In milliseconds. */
  duration?: number | undefined;
  endsWithClient?: boolean;
}

/** Edits a level in all of the app's sources. Resolves to a sentence that says so. */
export async function setLevel(app: LinkedApp, edit: LevelEdit, notify: (notice: string) => void): Promise<string> {
  const logger = edit.logger === 'root' ? '' : edit.logger;
  const level = edit.level.toLowerCase() === 'reset' ? null : edit.level;
  const until = edit.duration === undefined ? undefined : Date.now() + edit.duration;
  await app.ask({ name: 'sync' });
  const tree = new Tree();
  const names = app.session.liveSources().flatMap(({ loggers }) => [...loggers]);
  tree.add([names]);
  for (const notice of await app.ask({ name: 'level', logger, level, until, endsWithClient: edit.endsWithClient }))
    notify(notice);
  if (!level) return `${displayName(logger)} has the app's own level again.`;
  if (names.length && !tree.has(logger)) {
    const guess = tree.matches(logger)[0] ?? nearest(logger, names.slice(0, 2000));
    notify(`No logger "${logger}" has loaded yet.${guess ? ` Did you mean "${guess}"?` : ''}`);
  }
  return `${displayName(logger)} is at ${level.toUpperCase()} until ${until ? shortTime(until) : 'the link stops'}.`;
}

import type { Level } from '../event/level.ts';
import { now } from '../host/clock.ts';
import { fail } from '../values/fail.ts';
import { checkName } from './advice.ts';
import { applyEdits } from './apply-edits.ts';
import { loadEdits } from './edits.ts';
import { type LoggerContext, refuse } from './logger-context.ts';
import { checkKeys } from './options.ts';
import { TimedEdits, timedEntry } from './timed-edits.ts';

export interface SetLevelOptions {
  /** When the level ends: a Date, or milliseconds since 1970. Until then it holds across reloads and in every tab. */
  until?: Date | number | undefined;
}

/** The names that this page has given a level with an end. */
const timedHere = /* @__PURE__ */ new Set<string>();

/** A bridge lays these edits over the configuration together with its own. Without one, this does. */
function timedEditsOf(context: LoggerContext): TimedEdits {
  if (context.inspector && !context.timed) fail('until needs a newer release in the copy that made the bridge');
  context.timed ??= new TimedEdits(context);
  const { timed } = context;
  context.unbridged ??= { overlay: (configuration) => applyEdits(configuration, timed.edits), loggerAdded() {} };
  context.inspector ??= context.unbridged;
  return timed;
}

/** Takes up the levels that are saved, whether or not the coming configuration has a bridge. */
export function resumeTimedLevels(context: LoggerContext): void {
  if ((context.timed || !context.inspector) && loadEdits(timedEntry(context.name))) timedEditsOf(context);
}

export function setTimedLevel(
  context: LoggerContext,
  name: string,
  level: Level | null,
  options: SetLevelOptions = {},
): boolean {
  try {
    checkKeys(options, 'until');
    const { until } = options;
    if (until === undefined) {
      if (!context.setLevel(name, level)) return false;
      // What an app sets at each start must not end the level that an earlier page load was given.
      if (timedHere.delete(name) || level === null) context.timed?.replace(name, 'level');
      return true;
    }
    const end = until instanceof Date ? until.getTime() : until;
    if (!Number.isFinite(end)) fail(`until is a Date or milliseconds since 1970, not "${until}"`);
    // Such a number is a duration, or seconds, and would end the level at once without a word.
    if (end > 0 && end < Math.min(now(), 1e11)) fail(`until is a time, such as Date.now() + 60_000, not ${end}`);
    if (typeof name !== 'string') fail("A logger's name is a string");
    checkName(name);
    const value = level === null ? null : context.configuration.levelName(level);
    timedEditsOf(context).replace(name, 'level', [name, 'level', value, end]);
    timedHere.add(name);
    context.refresh();
    return true;
  } catch (thrown) {
    return refuse('setLevel', thrown);
  }
}

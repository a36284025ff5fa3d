import { fail } from '../values/fail.ts';
import { stringify } from '../values/render.ts';
import type { Snapshot } from '../values/snapshot.ts';
import { toMessage } from './message.ts';
import { PACK_VERSION } from './pack.ts';
import { isoTime } from './record.ts';

type Site = [level: string, logger: string, template: string, extras?: object];

/** Whether a text of the store or the bridge is a pack, and not JSON lines. */
export const isPack = (text: string): boolean => text[0] === '[';

/** The records of a parsed pack's events, as `toRecord` gave them. Throws where the pack is damaged. */
export function* unpack(members: unknown[], format: typeof toMessage = toMessage): Generator<unknown> {
  const [version, run, thread] = members;
  if (version !== PACK_VERSION) fail('it is not a pack of a known version');
  const sites: Site[] = [];
  let time = 0;
  let seq = 0;
  for (let at = 3; at < members.length; ) {
    const member = members[at++];
    if (typeof member !== 'number') {
      yield member;
      continue;
    }
    time += member;
    seq += members[at++] as number;
    const given = members[at++];
    const args = members[at++] as Snapshot[];
    const site = sites[typeof given === 'number' ? given : sites.push(given as Site) - 1];
    if (!Array.isArray(site)) fail('a row of its pack has no logger and template');
    const [level, logger, template, extras] = site as Site;
    const message = format(template, args);
    yield {
      time: isoTime(time),
      level,
      logger,
      message,
      run,
      seq,
      thread,
      ...(args.length > 0 && { template, args }),
      ...extras,
    };
  }
}

/** A text as JSON lines. A damaged one stays as it is, for its reader to count. */
export function asLines(text: string): string {
  try {
    return isPack(text) ? Array.from(unpack(JSON.parse(text)), (record) => `${stringify(record)}\n`).join('') : text;
  } catch {
    return text;
  }
}

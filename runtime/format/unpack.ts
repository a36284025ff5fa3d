import { toMessage } from '../event/message.ts';
import { isoTime } from '../event/record.ts';
import { fail } from '../values/fail.ts';
import { stringify } from '../values/render.ts';
import type { Snapshot } from '../values/snapshot.ts';
import { PACK_VERSION } from './pack.ts';

type Site = [level: string, logger: string, template: string, extras?: object];

/** Whether a text of the store or the bridge is a pack, and not JSON lines. */
export const isPack = (text: string): boolean => text[0] === '[';

function* recordsOf(members: unknown[], messageOf: (site: Site, args: Snapshot[]) => string): Generator<unknown> {
  const [, run, thread] = members;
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
    const message = messageOf(site as Site, args);
    const [level, logger, template, extras] = site as Site;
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

/** The records of a parsed pack's events, as `toRecord` gave them. Throws, with the reason, where the pack is damaged. */
export function unpack(members: unknown[], format: typeof toMessage = toMessage): Generator<unknown> {
  if (members[0] !== PACK_VERSION) fail('it is not a pack of a known version');
  return recordsOf(members, (site, args) =>
    Array.isArray(site) ? format(site[2], args) : fail('a row of its pack has no logger and template'),
  );
}

/** A text as JSON lines, for a reader of version 1. A damaged one stays as it is, for that reader to count. */
export function asLines(text: string): string {
  try {
    if (!text.startsWith(`[${PACK_VERSION},`)) return text;
    const records = recordsOf(JSON.parse(text), (site, args) => toMessage(site[2], args));
    return Array.from(records, (record) => `${stringify(record)}\n`).join('');
  } catch {
    return text;
  }
}

import { ERROR_NAME } from '../errors.ts';
import type { LineFormat } from '../log-file.ts';
import { isLevelName } from '../record-level.ts';
import { TIME } from '../time-syntax.ts';

const ANY_TIME = new RegExp(`(?<![\\w/.-])${TIME}`, 'g');
const CAPITALS = /\b[A-Z]{3,13}\b/g;

/** Whether what stands before a time is a sentence about it, such as "Expired at", and not a host or a process. */
const isProse = (before: string): boolean =>
  /[:=] *$/.test(before) || ERROR_NAME.test(before) || (before.match(/(?<!\S)[A-Za-z]+(?!\S)/g)?.length ?? 0) > 1;

/** A line in no usual order that has a date and a time near its start, and perhaps a level in capitals, as Ruby writes. */
export const loose: LineFormat = {
  // JSON and markup may hold a time and a level too, but only after a quote or a bracket of theirs.
  pattern: /^(?=([^\s"{<][^"{<]{0,80}?\d:\d\d[^"{<]{0,60})).*/s,
  isGeneral: true,
  read([line, head], file) {
    const time = [...head.matchAll(ANY_TIME)].find(({ groups }) => groups?.date);
    if (!time) return undefined;
    const level = [...head.matchAll(CAPITALS)].find(([word]) => isLevelName(word));
    if (!level && isProse(head.slice(0, time.index))) return undefined;
    const end = Math.max(time.index + time[0].length, level ? level.index + level[0].length : 0);
    const message = line.slice(end).replace(/^[\])]?(?:\s*(?::|[|-]+(?!\S)))*\s*/, '');
    const event = file.event(time[0], level?.[0], '', message);
    const others = line
      .slice(0, end)
      .replace(time[0], ' ')
      .replace(level?.[0] ?? ' ', ' ');
    const tag = others.match(/\w[\w.-]*(?<![.-])/g)?.join(' ');
    if (tag) event.data = { tag };
    return event;
  },
};

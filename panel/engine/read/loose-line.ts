import { TIME } from './clock.ts';
import type { LogRecord } from './reader.ts';
import { isLevelName } from './record-level.ts';

/** The time and the level must both be this near the start. */
const HEAD = 100;
const ANY_TIME = new RegExp(`(?<![\\w/.-])${TIME}`, 'i');
const CAPITALS = /\b[A-Z]{3,13}\b/g;

/** The record of a line in no usual order that has a date, a time and a level in capitals, as Ruby and Laravel write. */
export function looseLine(line: string): LogRecord | undefined {
  // JSON and markup may hold a time and a level too, but only after a quote or a bracket of theirs.
  const [head = ''] = /^(?!\s)[^"{<]*/.exec(line.slice(0, HEAD)) ?? [];
  const level = [...head.matchAll(CAPITALS)].find(([word]) => isLevelName(word));
  const time = level && ANY_TIME.exec(head);
  if (!time?.groups?.date || !level) return undefined;
  const end = Math.max(time.index + time[0].length, level.index + level[0].length);
  const others = line.slice(0, end).replace(time[0], ' ').replace(level[0], ' ');
  return {
    time: time[0],
    level: level[0],
    message: line.slice(end).replace(/^[\])]?(?:\s*(?::|[|-]+(?!\S)))*\s*/, ''),
    tag: others.match(/\w[\w.-]*(?<![.-])/g)?.join(' '),
  };
}

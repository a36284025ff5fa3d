import { INFO, STANDARD_LEVELS } from '../../../runtime/event/level.ts';
import { withoutTerminalCodes } from '../../../runtime/values/terminal-codes.ts';
import { COMMON_LEVELS } from '../level-names.ts';

/** By their numbers. */
export const SYSLOG_LEVELS = ['EMERGENCY', 'ALERT', 'CRITICAL', 'ERROR', 'WARN', 'NOTICE', 'INFO', 'DEBUG'];

const STANDARD_NAMES = new Map(Object.entries(STANDARD_LEVELS).map(([name, intLevel]) => [intLevel, name]));
const MAX_NOTES = 20;

export interface RecordLevel {
  level: string;
  intLevel: number;
}

export const standardNameOf = (intLevel: number): string | undefined => STANDARD_NAMES.get(intLevel);

/** winston's `colorize` colours the level in JSON too. */
const nameOf = (value: unknown): string =>
  withoutTerminalCodes(`${value ?? ''}`)
    .trim()
    .toUpperCase();

export const isLevelName = (value: unknown): boolean => typeof value === 'string' && COMMON_LEVELS.has(nameOf(value));

/** A level's name or number in a file, and its rank. `given` is the rank that the record states, if it does. */
export function levelFrom(value: unknown, given: unknown, notes: Set<string>): RecordLevel {
  const name = nameOf(value);
  if (!name) notes.add('Some events have no level, and are shown as INFO.');
  if (/^\d\d$/.test(name)) {
    // pino and bunyan count from 10 for TRACE to 60 for FATAL.
    const intLevel = Math.max(1, 700 - 10 * Number(name));
    return { level: standardNameOf(intLevel) ?? name, intLevel };
  }
  const level = (/^[0-7]$/.test(name) ? SYSLOG_LEVELS[Number(name)] : name) || 'INFO';
  const stated = Number.parseInt(`${given}`, 10);
  const intLevel = STANDARD_LEVELS[level as 'INFO'] ?? (stated >= 0 ? stated : COMMON_LEVELS.get(level));
  if (intLevel === undefined && notes.size < MAX_NOTES)
    notes.add(`It does not say how severe ${level.slice(0, 40)} is, which ranks as INFO.`);
  return { level, intLevel: intLevel ?? INFO };
}

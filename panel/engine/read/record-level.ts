import { INFO, STANDARD_LEVELS } from '../../../runtime/event/level.ts';
import { withoutTerminalCodes } from '../../../runtime/values/terminal-codes.ts';
import { COMMON_LEVELS } from '../level-names.ts';

/** By their numbers. */
export const SYSLOG_LEVELS = ['EMERGENCY', 'ALERT', 'CRITICAL', 'ERROR', 'WARN', 'NOTICE', 'INFO', 'DEBUG'];

const STANDARD_NAMES = new Map(Object.entries(STANDARD_LEVELS).map(([name, intLevel]) => [intLevel, name]));

export interface RecordLevel {
  level: string;
  intLevel: number;
}

const standardNameOf = (intLevel: number): string | undefined => STANDARD_NAMES.get(intLevel);

/** winston's `colorize` colours the level in JSON too. */
const nameOf = (value: unknown): string =>
  withoutTerminalCodes(`${value ?? ''}`)
    .trim()
    .toUpperCase();

export const isLevelName = (value: unknown): boolean =>
  typeof value === 'string' && (COMMON_LEVELS.has(value) || COMMON_LEVELS.has(nameOf(value)));

/** A level's name or number in a file, and its rank. `given` is the rank that the record states, if it does. */
export function levelFrom(value: unknown, given: unknown, note: (note: string) => void): RecordLevel {
  const name = nameOf(value);
  if (!name) return { level: '', intLevel: INFO };
  if (/^\d\d$/.test(name)) {
    // pino and bunyan count from 10 for TRACE to 60 for FATAL.
    const intLevel = Math.max(1, 700 - 10 * Number(name));
    return { level: standardNameOf(intLevel) ?? name, intLevel };
  }
  const level = (/^[0-7]$/.test(name) && SYSLOG_LEVELS[Number(name)]) || name;
  const stated = Number.parseInt(`${given}`, 10);
  const intLevel = STANDARD_LEVELS[level as 'INFO'] ?? (stated >= 0 ? stated : COMMON_LEVELS.get(level));
  if (intLevel === undefined) note(`It does not say how severe ${level.slice(0, 40)} is, which ranks as INFO.`);
  return { level, intLevel: intLevel ?? INFO };
}

/** The levels of formats that give each a letter. */
export const LETTER_LEVELS: Readonly<Record<string, string>> = {
  V: 'TRACE',
  D: 'DEBUG',
  I: 'INFO',
  W: 'WARN',
  E: 'ERROR',
  F: 'FATAL',
  A: 'FATAL',
};

export const levelOfStatus = (status: number): string => (status >= 500 ? 'ERROR' : status >= 400 ? 'WARN' : 'INFO');

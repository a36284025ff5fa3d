import { STANDARD_LEVELS } from '../../runtime/event/level.ts';

const { FATAL, ERROR, WARN, INFO, DEBUG, TRACE } = STANDARD_LEVELS;

/** The levels of syslog, Python, java.util.logging, .NET and winston, and common short forms, by where they rank. */
const RANKS: [intLevel: number, names: string][] = [
  [FATAL, 'FATAL CRITICAL CRIT EMERGENCY EMERG ALERT PANIC FTL'],
  [ERROR, 'ERROR SEVERE ERR'],
  [WARN, 'WARN WARNING WRN'],
  [350, 'NOTICE'],
  [INFO, 'INFO INFORMATION INFORMATIONAL INF LOG'],
  [450, 'CONFIG HTTP'],
  [475, 'VERBOSE'],
  [DEBUG, 'DEBUG FINE DBG'],
  [TRACE, 'TRACE FINER FINEST SILLY TRC VRB'],
];

/** By name, in upper case. */
export const COMMON_LEVELS: ReadonlyMap<string, number> = new Map(
  RANKS.flatMap(([intLevel, names]) => names.split(' ').map((name) => [name, intLevel] as const)),
);

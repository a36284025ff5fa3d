import * as v from 'valibot';
import { isUnder } from '../../../runtime/core/logger-config.ts';
import { passes } from '../../../runtime/event/level.ts';
import type { Hierarchy } from './hierarchy.ts';

/** A logging call in the app's source that its logger's level switches off. */
export interface SilentCall {
  logger: string;
  level: string;
  template: string;
  file: string;
  line: number;
}

const text = v.pipe(v.string(), v.maxLength(1000));
const callsSchema = v.fallback(v.pipe(v.string(), v.parseJson(), v.array(v.tuple([text, text, text, v.number()]))), []);

/** The silent calls of a logger and of those under it, in the modules that have loaded. */
export function silentCalls(hierarchy: Hierarchy, under = ''): SilentCall[] {
  const levels = new Map(hierarchy.state.levels);
  const isSilent = ({ logger, level }: SilentCall): boolean =>
    levels.has(level) && !passes(levels.get(level) as number, levels.get(hierarchy.routeOf(logger).level) ?? 0);
  return Object.entries(hierarchy.state.calls ?? {})
    .flatMap(([file, json]) =>
      v.parse(callsSchema, json).map(([logger, level, template, line]) => ({ logger, level, template, file, line })),
    )
    .filter((call) => isUnder(call.logger, under) && isSilent(call));
}

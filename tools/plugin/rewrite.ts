import type MagicString from 'magic-string';
import { STANDARD_LEVELS } from '../../runtime/event/level.ts';
import type { FoundCall } from './find-calls.ts';
import type { Locate } from './position.ts';

export interface Rewrite {
  /** The name for a `getLogger()` that has none. */
  loggerName(): string;
  /** Calls at a level with a higher number are removed. */
  threshold: number;
  locate: Locate;
  /** Gives the code for a call's location. Absent if calls get none. */
  site: ((line: number, column: number, method: string | undefined) => string) | undefined;
}

export const LOGGING = /^Logger\.(trace|debug|info|warn|error|fatal|log)$/;

/** The level of a call, where the source says it. A lone argument of `log()` is an INFO message. */
export function levelOf({ callee, node }: FoundCall): string | undefined {
  if (callee !== 'Logger.log') return callee.slice('Logger.'.length).toUpperCase();
  const [first, second] = node.arguments;
  if (!second) return first?.type === 'SpreadElement' ? undefined : 'INFO';
  return first?.type === 'Literal' && second.type !== 'SpreadElement' ? String(first.value).toUpperCase() : undefined;
}

function isStripped(call: FoundCall, threshold: number): boolean {
  const level = levelOf(call);
  // An event at ALL passes every threshold.
  return level !== 'ALL' && (STANDARD_LEVELS[level as 'INFO'] ?? 0) > threshold;
}

/** Where the location goes: first, or after a level that `log()` is plainly given. */
function locationOffset({ callee, node }: FoundCall): number {
  const [first, second] = node.arguments;
  const hasLevel = first?.type === 'Literal' && String(first.value).toUpperCase() in STANDARD_LEVELS;
  return (callee === 'Logger.log' && hasLevel && second ? second : first)?.start ?? node.end - 1;
}

/** Edits a module's calls. It only ever inserts text, and no line moves. */
export function rewrite(edited: MagicString, calls: readonly FoundCall[], options: Rewrite): void {
  for (const call of calls) {
    const { node, callee, method } = call;
    if (callee.endsWith('.getLogger') && !node.arguments.length)
      edited.appendRight(node.end - 1, JSON.stringify(options.loggerName()));
    if (!LOGGING.test(callee)) continue;
    if (isStripped(call, options.threshold)) {
      // The bundler removes the dead code. Deleting it here would make TypeScript drop an import that only it uses.
      // After `false &&`, unlike `0 &&`, a type checker would forget what it knows of the arguments.
      edited.appendRight(node.start, 'void (0 && ').prependLeft(node.end, ')');
    } else if (options.site) {
      // As in a stack trace, the position is that of the method's name.
      const { start } = node.callee.type === 'MemberExpression' ? node.callee.property : node.callee;
      edited.appendLeft(locationOffset(call), `${options.site(...options.locate(start), method)}, `);
    }
  }
}

import type MagicString from 'magic-string';
import type { KnownCall } from '../../runtime/format/protocol.ts';
import { scriptBlocks } from './component.ts';
import type { FoundCall } from './find-calls.ts';
import { COMPONENT } from './module-id.ts';
import type { Locate } from './position.ts';
import { LOGGING, levelOf } from './rewrite.ts';

const MAX_TEMPLATE = 160;

interface Module {
  file: string;
  isTyped: boolean;
  locate: Locate;
  /** The name for a `getLogger()` that has none, in the module at this path. */
  loggerName(path: string): string;
}

/** The call's message, which may follow a level and a marker. Where it is no plain string, its arguments as they are written. */
function templateOf({ callee, node }: FoundCall, code: string): string {
  const args = node.arguments.slice(callee === 'Logger.log' && node.arguments.length > 1 ? 1 : 0);
  const message = args
    .slice(0, 2)
    .find((arg) => arg.type === 'TemplateLiteral' || (arg.type === 'Literal' && typeof arg.value === 'string'));
  const [first, last] = message ? [message, message] : [args[0], args.at(-1)];
  const text = message?.type === 'Literal' ? String(message.value) : code.slice(first?.start ?? 0, last?.end ?? 0);
  return text.replace(/\s+/g, ' ').slice(0, MAX_TEMPLATE);
}

function knownCalls(calls: readonly FoundCall[], code: string, { locate, loggerName }: Module): KnownCall[] {
  return calls.flatMap((call): KnownCall[] => {
    const { callee } = call.node;
    const level = LOGGING.test(call.callee) && levelOf(call);
    if (!level || !call.logger) return [];
    const parts = call.logger.map((part) => (typeof part === 'string' ? part : loggerName(part.path)));
    const [line] = locate((callee.type === 'MemberExpression' ? callee.property : callee).start);
    return [[parts.filter(Boolean).join('.'), level, templateOf(call, code), line]];
  });
}

/** Has a module list its logging calls for the bridge when it loads, so that a panel can show those that are switched off. */
export function registerCalls(edited: MagicString, calls: readonly FoundCall[], module: Module): void {
  const known = knownCalls(calls, edited.original, module);
  if (!known.length) return;
  // A template must not end a component's script element, or pass for an import or a variable that a bundler replaces.
  const list = JSON.stringify(JSON.stringify(known)).replace(
    /[<(]|(?<=meta|process)\./g,
    (char) => `\\x${char.charCodeAt(0).toString(16)}`,
  );
  const any = module.isTyped ? ': any' : '';
  // A component's script runs for each instance, so the bridge is told only of a change.
  const statement = `;((page${any}, file${any}, list${any}) => { const all = page[page.Symbol.for('logpane.calls')] ??= {}; if (all[file] !== list) { all[file] = list; page[page.Symbol.for('logpane')]?.onStatus?.(); } })(globalThis, ${JSON.stringify(module.file)}, ${list});`;
  const { end } = (calls[0] as FoundCall).node;
  const block = COMPONENT.test(module.file) && scriptBlocks(edited.original).find((each) => each.end >= end);
  // At a script's start, no line moves and no comment can swallow it.
  if (block) edited.prependLeft(block.start, statement);
  else edited.append(`\n${statement}\n`);
}

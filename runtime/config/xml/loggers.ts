import type { Node } from 'jsonc-parser';
import { ROOT_LOGGER_NAME } from '../../core/logger-config.ts';
import { filtersIn } from './components.ts';
import type { Item } from './document.ts';
import { type Fields, isNamed, within } from './fields.ts';
import { literalNode, objectNode, someNodes } from './nodes.ts';
import { type Reference, type Relay, referenceNodes, referencesIn } from './references.ts';
import type { Translation } from './translation.ts';

/** `level` and the `<AppenderRef>`s, or both in one, as in `levelAndRefs="INFO, console, file"`. */
function levelAndReferences(fields: Fields): [level: Node | undefined, references: Reference[]] {
  const at = fields.setting('levelAndRefs');
  if (!at) return [fields.node('level'), referencesIn(fields)];
  const [level, ...names] = fields.translation
    .resolve(at)
    .split(',')
    .map((part) => part.trim());
  return [level ? literalNode(at, level) : undefined, names.map((name) => ({ at, name, levels: [], filters: [] }))];
}

function nameOf(fields: Fields): string {
  if (isNamed(fields.element, 'Root AsyncRoot')) {
    fields.ignore('name=root');
    return ROOT_LOGGER_NAME;
  }
  const name = fields.translation.resolve(fields.required('name'));
  return name === 'root' ? ROOT_LOGGER_NAME : name;
}

function loggerNode(fields: Fields, relays: ReadonlyMap<string, Relay>): Node {
  const { element, translation } = fields;
  const [level, references] = levelAndReferences(fields);
  return objectNode(element, [
    ['level', level],
    ['additivity', fields.node('additivity')],
    ['includeLocation', fields.node('includeLocation')],
    ['filters', someNodes(element, filtersIn(fields))],
    ['appenders', someNodes(element, referenceNodes(references, relays, translation))],
  ]);
}

/** The loggers by name. Logpane's are never asynchronous, so `<AsyncLogger>` is `<Logger>`. */
export function loggersIn(
  section: Item,
  relays: ReadonlyMap<string, Relay>,
  translation: Translation,
): Map<string, Node> {
  const loggers = new Map<string, Node>();
  for (const element of within(section, translation, (fields) => fields.all('Logger Root AsyncLogger AsyncRoot'))) {
    within(element, translation, (fields) => {
      const name = nameOf(fields);
      if (loggers.has(name)) translation.fail(element, `${name ? `The logger "${name}"` : 'The root'} is given twice`);
      loggers.set(name, loggerNode(fields, relays));
    });
  }
  return loggers;
}

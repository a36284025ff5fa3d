import type { Node } from 'jsonc-parser';
import { ROOT_LOGGER_NAME } from '../../core/logger-config.ts';
import { componentEntries, concise, filtersIn } from './components.ts';
import type { Item } from './document.ts';
import { Fields, isNamed, pairOf, plainItem, within } from './fields.ts';
import { loggersIn } from './loggers.ts';
import { type Entry, listNode, objectNode, someNodes, textNode } from './nodes.ts';
import { RULES, ruleNode } from './redact.ts';
import { type Relay, relayOf } from './references.ts';
import type { Translation } from './translation.ts';

/** A log4j2.xml in the shape of a JSON file, and what that shape has no place for. */
export interface Translated {
  readonly root: Node;
  /** `monitorInterval`, in milliseconds. */
  readonly interval: number | undefined;
  /** Whether the file says `status="off"`. */
  readonly isQuiet: boolean;
}

const DEFAULT_APPENDER = 'DefaultConsole';
/** A timer with a longer delay fires at once. */
const MAX_INTERVAL = 2 ** 31 - 1;

/** The children of every section of this name, such as each `<Property>` of `<Properties>`. */
const childrenOf = (fields: Fields, section: string, names?: string): Item[] =>
  fields
    .all(section)
    .flatMap((each) =>
      within(each, fields.translation, (own) =>
        names ? own.all(names) : own.where((item) => !isNamed(item, 'Property')),
      ),
    );

function checkRoot(root: Item, translation: Translation): void {
  if (!isNamed(root, 'Configuration')) translation.fail(root, `Expected <Configuration>, not <${root.name}>`);
  const foreign = root.items.find((item) => isNamed(item, 'appender'));
  if (foreign)
    translation.fail(foreign, 'Log4j 1 and Logback have <appender> here. In log4j2.xml it goes in <Appenders>');
}

/** Gives the nodes last, when the patterns that use the properties have been adapted. */
function readProperties(fields: Fields): () => Entry[] {
  const { translation } = fields;
  const pairs = childrenOf(fields, 'Properties', 'Property').map((element) => pairOf(element, translation));
  // Of two with one name, the last counts.
  const values = new Map(pairs.map(([name, value]) => [name.text, value]));
  for (const [name, value] of values) translation.properties[name] = value.text;
  return () => [...values].map(([name, value]) => [name, textNode(value, translation.properties[name] as string)]);
}

const levelsIn = (fields: Fields): Entry[] =>
  [...childrenOf(fields, 'CustomLevels', 'CustomLevel'), ...fields.all('CustomLevel')].map((element) =>
    within(element, fields.translation, (own) => {
      const intLevel = own.required('intLevel');
      return [own.translation.resolve(own.required('name')), textNode(intLevel, intLevel.text)];
    }),
  );

function appendersIn(fields: Fields): [appenders: Map<string, Node>, relays: Map<string, Relay>] {
  const { translation } = fields;
  const appenders = new Map<string, Node>();
  const relays = new Map<string, Relay>();
  for (const element of childrenOf(fields, 'Appenders').map(concise)) {
    within(element, translation, (own) => {
      const given = own.plain('name');
      // An unknown element is a better thing to report than its missing name.
      const entries = isNamed(element, 'Async Null') ? undefined : componentEntries('appender', own);
      const name = translation.resolve(given ?? own.required('name'));
      if (appenders.has(name) || relays.has(name)) translation.fail(element, `The appender "${name}" is given twice`);
      if (entries) appenders.set(name, objectNode(element, entries));
      else relays.set(name, relayOf(own));
    });
  }
  return [appenders, relays];
}

function intervalIn(fields: Fields): number | undefined {
  const item = fields.setting('monitorInterval');
  const seconds = item ? fields.translation.resolve(item).trim() : '0';
  if (item && !/^\d+$/.test(seconds)) fields.translation.fail(item, 'monitorInterval is a whole number of seconds');
  return Math.min(Number(seconds) * 1000, MAX_INTERVAL) || undefined;
}

/** Turns Log4j's elements into the nodes that the reader takes. Each node keeps its place in the XML. */
export function translate(root: Item, translation: Translation): Translated {
  checkRoot(root, translation);
  const fields = new Fields(root, translation);
  const properties = readProperties(fields);
  const [appenders, relays] = appendersIn(fields);
  const section = fields.one('Loggers');
  const loggers = section ? loggersIn(section, relays, translation) : new Map<string, Node>();
  // As in Log4j, a file with no root prints errors to the console.
  if (!loggers.has(ROOT_LOGGER_NAME)) {
    if (!appenders.has(DEFAULT_APPENDER))
      appenders.set(DEFAULT_APPENDER, objectNode(root, [['type', textNode(root, 'Console')]]));
    loggers.set(ROOT_LOGGER_NAME, objectNode(root, [['appenders', textNode(root, DEFAULT_APPENDER)]]));
  }
  const rules = childrenOf(fields, 'Redact', RULES).map((rule) => ruleNode(plainItem(rule, translation)));
  const named = [...loggers].filter(([name]) => name !== ROOT_LOGGER_NAME);
  const entries: Entry[] = [
    ['properties', objectNode(root, properties())],
    ['levels', objectNode(root, levelsIn(fields))],
    ['appenders', objectNode(root, [...appenders])],
    ['filters', someNodes(root, filtersIn(fields, true))],
    ['root', loggers.get(ROOT_LOGGER_NAME)],
    ['loggers', objectNode(root, named)],
    ['redact', root.items.some((item) => isNamed(item, 'Redact')) ? listNode(root, rules) : undefined],
  ];
  const status = fields.plain('status');
  const interval = intervalIn(fields);
  fields.all('name strict schema');
  fields.ignore('packages dest verbose shutdownHook shutdownTimeout advertiser');
  fields.finish();
  const isQuiet = !!status && /^\s*off\s*$/i.test(translation.resolve(status));
  return { root: objectNode(root, entries), interval, isQuiet };
}

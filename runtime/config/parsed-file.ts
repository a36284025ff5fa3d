import type { Node } from 'jsonc-parser';
import type { Lookup } from '../core/appender.ts';
import { ConfigurationError, placeOf } from './configuration-error.ts';
import type { Registry } from './registry.ts';
import { parseSyntax } from './syntax.ts';
import { parseDocument } from './xml/document.ts';
import { translate } from './xml/translate.ts';
import { Translation } from './xml/translation.ts';

/** A file of either format, as the nodes of a JSON file. */
export interface ParsedFile {
  /** What the nodes' offsets refer to. */
  readonly text: string;
  readonly root: Node;
  /** How often the file asks to be checked for changes, in milliseconds. */
  readonly interval?: number | undefined;
  /** Tells of all that was accepted and is not followed, if there is any. */
  note?(isWatched: boolean): string | undefined;
}

const MAX_LISTED = 20;

export const isMarkup = (text: string): boolean => /^\s*</.test(text);

function parseXmlFile(text: string, registry: Registry, lookups: Record<string, Lookup>): ParsedFile {
  if (!/<([\w.-]+:)?configuration[\s/>]/i.test(text) && /<(!doctype html|html|head|body)\b/i.test(text)) {
    const problem = 'This is an HTML page. A server may send one for a missing file, or to ask for a login';
    throw new ConfigurationError(problem, placeOf(text, text.indexOf('<')));
  }
  const translation = new Translation(text, registry, lookups);
  const { root, interval, isQuiet } = translate(parseDocument(text), translation);
  function note(isWatched: boolean): string | undefined {
    const all = [...translation.notes, ...(interval && !isWatched ? ['monitorInterval'] : [])];
    const listed = all.slice(0, MAX_LISTED).join(', ') + (all.length > MAX_LISTED ? ', …' : '');
    return isQuiet || !listed
      ? undefined
      : `The configuration is accepted, but these do not work as in Log4j: ${listed}`;
  }
  return { text, root, interval, note };
}

/** Tells XML from JSON by the content. */
export const parseFile = (text: string, registry: Registry, lookups: Record<string, Lookup>): ParsedFile =>
  // The XML parser takes quadratic time over carriage returns. Lines and columns stay the same without them.
  isMarkup(text) ? parseXmlFile(text.replace(/\r\n?/g, '\n'), registry, lookups) : { text, root: parseSyntax(text) };

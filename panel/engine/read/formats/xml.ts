import { SaxesParser } from 'saxes';
import { errorFromText } from '../errors.ts';
import type { DocumentFormat, LogFile } from '../log-file.ts';
import { type Draft, fromPairs, type LogRecord, type Reader } from '../reader.ts';
import { eventOf, USUAL_KEYS } from '../record-event.ts';

interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: XmlElement[];
}

const MAX_DEPTH = 100;

const childOf = (element: XmlElement | undefined, name: string): XmlElement | undefined =>
  element?.children.find((child) => child.name === name);

const attributesIn = (element: XmlElement | undefined): LogRecord[] | undefined =>
  element?.children.map(({ attributes }) => attributes);

const markerOf = (element: XmlElement): LogRecord => ({
  name: element.attributes.name,
  parents: childOf(element, 'Parents')?.children.map(markerOf),
});

/** Logpane prints the error in the element, and Log4j gives each frame an element. */
function thrownOf(element: XmlElement): LogRecord {
  const [cause, frames] = ['Cause', 'ExtendedStackTrace'].map((name) => childOf(element, name));
  const printed = element.text.trim() || frames?.text.trim();
  if (printed)
    return { ...errorFromText(printed), name: element.attributes.name, message: element.attributes.message ?? '' };
  return { ...element.attributes, extendedStackTrace: attributesIn(frames) ?? [], cause: cause && thrownOf(cause) };
}

function recordOf(event: XmlElement): LogRecord {
  const { xmlns: _, time, timeMillis, ...attributes } = event.attributes;
  const [marker, thrown, source, data] = ['Marker', 'Thrown', 'Source', 'Data'].map((name) => childOf(event, name));
  const message = childOf(event, 'Message')?.text ?? '';
  const { loggerName: logger = '', ...others } = attributes;
  return {
    ...others,
    time: time ?? timeMillis ?? childOf(event, 'Instant')?.attributes,
    logger,
    message,
    marker: marker && markerOf(marker),
    context: fromPairs(attributesIn(childOf(event, 'ContextMap'))),
    contextStack: childOf(event, 'ContextStack')?.children.map(({ text }) => text),
    data: data && fromPairs(attributesIn(data)),
    structured: data?.attributes.id === undefined ? undefined : { ...data.attributes, message },
    error: thrown && thrownOf(thrown),
    location: source && { ...source.attributes, line: Number(source.attributes.line) },
  };
}

class XmlReader implements Reader {
  // Without namespaces or a DTD: it expands no entity of the file's own, and fetches nothing.
  readonly #parser = new SaxesParser({ fragment: true });
  readonly #file: LogFile;
  readonly #found: Draft[] = [];
  /** How many elements have been opened and not closed. */
  #depth = 0;
  /** The event that is being read, and the elements open within it. */
  #open: XmlElement[] = [];
  #problem: string | undefined;

  constructor(file: LogFile) {
    this.#file = file;
    const parser = this.#parser;
    const addText = (text: string): void => {
      const element = this.#open.at(-1);
      if (element) element.text += text;
    };
    parser.on('text', addText);
    parser.on('cdata', addText);
    parser.on('error', ({ message }) => {
      if (this.#open.length) this.#problem ??= `it is not well-formed XML: ${message.replace(/^[\d:]+ |\.$/g, '')}`;
    });
    parser.on('opentag', ({ name, attributes }) =>
      this.#enter({ name, attributes: attributes as XmlElement['attributes'], text: '', children: [] }),
    );
    parser.on('closetag', () => this.#leave());
  }

  push(piece: string): Draft[] {
    this.#parser.write(piece);
    return this.#found.splice(0);
  }

  end(): Draft[] {
    if (this.#depth && !this.#open.length) this.#file.note('Its root element is not closed, so the file is cut off.');
    this.#dropOpenEvent();
    return this.#found.splice(0);
  }

  #enter(element: XmlElement): void {
    this.#depth++;
    if (element.name === 'Event') {
      this.#dropOpenEvent();
      this.#file.line = this.#parser.line;
      this.#problem = undefined;
    } else if (!this.#open.length) return;
    this.#open.at(-1)?.children.push(element);
    if (this.#open.push(element) > MAX_DEPTH) this.#problem ??= `it nests deeper than ${MAX_DEPTH} levels`;
  }

  #leave(): void {
    this.#depth--;
    const element = this.#open.pop();
    if (!element || this.#open.length) return;
    if (this.#problem) this.#file.skip(this.#problem);
    else this.#found.push(eventOf(recordOf(element), USUAL_KEYS, this.#file));
  }

  #dropOpenEvent(): void {
    if (this.#open.length) this.#file.skip('it is cut off');
    this.#open = [];
  }
}

/** The `<Event>` elements of Logpane's XML layout or Log4j's, with or without an element around them. */
export const xml: DocumentFormat = {
  open(file) {
    const { text } = file.sample;
    const [, declaration, root] =
      /^\s*(<\?xml[^>]*>\s*)?(?:<!--[^>]*-->\s*)*(?:<!DOCTYPE[^>]*>\s*)?(?:<([\w:]+)[\s>])?/i.exec(text) ?? [];
    if (root === 'Events' && text.length > 10_000 && !/<Event[\s>]/.test(text))
      throw new Error('This is an XML document with no <Event> at its start.');
    if (root === 'Event' || root === 'Events') return new XmlReader(file);
    if (root?.toLowerCase() === 'html' || /^\s*<!doctype html/i.test(text))
      throw new Error('This is an HTML page, not a log. If Logpane wrote it, export as NDJSON or as a report instead.');
    if (declaration) throw new Error(`This is an XML document of <${root ?? '?'}>, and not of Log4j's <Events>.`);
    return undefined;
  },
};

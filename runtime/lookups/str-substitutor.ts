import type { Lookup } from '../core/appender.ts';
import type { LogEvent } from '../event/log-event.ts';
import { report } from '../host/status-logger.ts';
import { fail } from '../values/fail.ts';
import { entryOf } from '../values/fields.ts';
import { STANDARD_LOOKUPS } from './standard-lookups.ts';
import { MAX_NESTING, parseTemplate, type Template, type Variable } from './template.ts';

/** Where a StrSubstitutor finds values. The scope that a component is started with will do. */
export interface StrSubstitutorOptions {
  readonly properties?: Readonly<Record<string, string>> | undefined;
  readonly lookups?: Readonly<Record<string, Lookup>> | undefined;
}

/** Gives the text to use for what a lookup answered. */
type Quote = (value: string, prefix: string) => string;

/** The state of one substitution. */
interface Pass {
  readonly event: LogEvent | undefined;
  /** The properties being expanded, outermost first. */
  readonly chain: string[];
  variables: number;
}

// Properties that each use the next one several times would otherwise grow without end.
const MAX_VARIABLES = 1000;
const MAX_LENGTH = 1_000_000;

/**
 * Replaces `${name}` and `${prefix:key:-default}`. A property's value is substituted in turn. What a lookup answers
 * never is, so text from an event stays text.
 */
export class StrSubstitutor {
  readonly #options: StrSubstitutorOptions;
  /** The parsed values of the properties used so far, by their text. */
  readonly #parsed: Map<string, Template> = new Map();

  constructor(options: StrSubstitutorOptions = {}) {
    this.#options = options;
  }

  /** An unresolved variable stays as written, and `$${…}` becomes `${…}`. Throws on a cycle of properties. */
  replace(text: string, event?: LogEvent): string {
    return this.#expand(parseTemplate(text), { event, chain: [], variables: 0 });
  }

  /** As `replace`, for many events: the text is parsed and checked once. */
  compile(text: string): (event: LogEvent) => string {
    const template = parseTemplate(text);
    this.#expand(template, { event: undefined, chain: [], variables: 0 });
    return (event) => this.#expand(template, { event, chain: [], variables: 0 });
  }

  /** @internal As `replace`, for text that is parsed further, where a lookup's answer could pass for syntax. */
  replaceQuoting(text: string, quote: Quote): string {
    return this.#expand(parseTemplate(text), { event: undefined, chain: [], variables: 0 }, quote);
  }

  #expand(template: Template, pass: Pass, quote?: Quote): string {
    let text = '';
    for (const part of template) text += typeof part === 'string' ? part : this.#resolve(part, pass, quote);
    return text.length > MAX_LENGTH ? fail(`Substitution gives more than ${MAX_LENGTH} characters`) : text;
  }

  #resolve({ source, name, fallback }: Variable, pass: Pass, quote?: Quote): string {
    if (++pass.variables > MAX_VARIABLES) fail(`Substitution takes more than ${MAX_VARIABLES} variables`);
    // Only written text can choose the lookup: `${${ctx:key}}` reaches properties and nothing else.
    const colon = typeof name[0] === 'string' ? name[0].indexOf(':') : -1;
    const fullName = this.#expand(name, pass);
    const key = fullName.slice(colon + 1);
    if (colon >= 0) {
      const prefix = fullName.slice(0, colon);
      const value = this.#lookUp(prefix, key, pass.event);
      if (value !== undefined) return quote ? quote(value, prefix) : value;
    }
    // In a property named X, `${env:X:-warn}` and `${X:-warn}` do not mean that property again.
    const isOwnName = pass.chain.includes(key) && (colon >= 0 || fallback);
    const value = isOwnName ? undefined : this.#property(key, pass, quote);
    return value ?? (fallback ? this.#expand(fallback, pass, quote) : source);
  }

  #lookUp(prefix: string, key: string, event: LogEvent | undefined): string | undefined {
    const { lookups } = this.#options;
    const own = entryOf(lookups, prefix) ?? entryOf(lookups, prefix.toLowerCase());
    try {
      return (own ?? entryOf(STANDARD_LOOKUPS, prefix.toLowerCase()))?.(key, event)?.toString();
    } catch (thrown) {
      // A bad date format refuses a configuration, but must not cost an event.
      if (!own && !event) throw thrown;
      report(`The lookup "${prefix}" threw`, thrown);
      return undefined;
    }
  }

  #property(name: string, pass: Pass, quote?: Quote): string | undefined {
    const value = entryOf(this.#options.properties, name);
    if (value === undefined) return undefined;
    const { chain } = pass;
    if (chain.includes(name)) fail(`The properties form a cycle: ${[...chain, name].join(' → ')}`);
    if (chain.push(name) > MAX_NESTING) fail(`Properties are nested more than ${MAX_NESTING} deep`);
    const template = this.#parsed.get(value) ?? parseTemplate(String(value));
    this.#parsed.set(value, template);
    const text = this.#expand(template, pass, quote);
    chain.pop();
    return text;
  }
}

import type { ComponentType } from '../../runtime/config/component-type.ts';
import { ConfigurationReader, type Substitute } from '../../runtime/config/configuration-reader.ts';
import { createRegistry, type Registry } from '../../runtime/config/registry.ts';
import type { Lookup } from '../../runtime/core/appender.ts';
import * as logpane from '../../runtime/index.ts';

/** The call that makes a component. */
interface Call {
  readonly factory: string;
  readonly options: object;
}

const STOMP = 'stompAppender';
/** Only the page can answer these. */
const PAGE_LOOKUPS = ['location', 'date'];

/** In a literal, a plain `__proto__` would set the prototype. */
const keyCode = (key: string): string => (key === '__proto__' ? '["__proto__"]' : JSON.stringify(key));

const objectCode = (object: object, code: (value: unknown) => string): string =>
  `{ ${Object.entries(object)
    .flatMap(([key, value]) => (value === undefined ? [] : `${keyCode(key)}: ${code(value)}`))
    .join(', ')} }`;

const textsCode = (texts: object): string => objectCode(texts, JSON.stringify);

/** Watches the reader at work on one file, and writes the code that gives the same result. */
class Recorder {
  readonly #calls: Map<unknown, Call> = new Map();
  /** What the build's lookups answered, by prefix and key. A pattern asks again in the page. */
  readonly #answers: Map<string, Map<string, string>> = new Map();
  /** The values that are substituted in the page, as they are written. */
  readonly #deferred: Set<string> = new Set();
  readonly #imports: Set<string> = new Set();
  #needsPage = false;

  types(types: Registry['filter']): Record<string, ComponentType<never>> {
    const recording = (type: ComponentType<unknown>): ComponentType<never> => ({
      ...type,
      create: (options) => {
        const made = type.create(options);
        const [factory = STOMP] = Object.entries(logpane).find(([, value]) => value === type.create) ?? [];
        this.#calls.set(made, { factory, options });
        return made as never;
      },
    });
    return Object.fromEntries(Object.entries(types).map(([name, type]) => [name, recording(type)]));
  }

  lookups(own: Record<string, Lookup>): Record<string, Lookup> {
    const inPage: Lookup = () => {
      this.#needsPage = true;
      return undefined;
    };
    const recording = (prefix: string, key: string): string | undefined => {
      const answer = own[prefix]?.(key)?.toString();
      if (answer !== undefined) this.#answers.set(prefix, (this.#answers.get(prefix) ?? new Map()).set(key, answer));
      return answer;
    };
    return Object.fromEntries([
      ...PAGE_LOOKUPS.map((prefix) => [prefix, inPage]),
      ...Object.keys(own).map((prefix) => [prefix, (key: string) => recording(prefix, key)]),
    ]);
  }

  readonly substitute: Substitute = (text, substitute) => {
    this.#needsPage = false;
    const value = substitute(text);
    if (!this.#needsPage) return value;
    this.#deferred.add(text);
    return text;
  };

  module({ properties = {}, lookups: _lookups, ...rest }: logpane.ConfigurationOptions): string {
    const lookups = objectCode(Object.fromEntries(this.#answers), (answers) =>
      this.#call('sysLookup', textsCode(Object.fromEntries(answers as Map<string, string>))),
    );
    const body = this.#code(rest);
    const ending = rest.redact ? '' : this.#keepingRedaction();
    const names = [...this.#imports].filter((name) => name !== STOMP);
    return [
      `import { ${names.join(', ')} } from 'logpane';`,
      ...(this.#imports.has(STOMP) ? [`import { ${STOMP} } from 'logpane/stomp';`] : []),
      `const scope = { properties: ${textsCode(properties)}, lookups: ${lookups} };`,
      `const file = { ...scope, ...${body} };`,
      `${ending}export default file;\n`,
    ].join('\n');
  }

  /** As `keepingRedaction` does for a parsed file. A module runs before the `configure()` whose rules it must keep. */
  #keepingRedaction(): string {
    return `Object.defineProperty(file, 'redact', {
  configurable: true,
  get: () => ${this.#call('getContext', '')}.configuration.redactor?.rules,
  set: (value) => Object.defineProperty(file, 'redact', { value, writable: true, enumerable: true }),
});\n`;
  }

  #call(name: string, argument: string): string {
    this.#imports.add(name);
    return `${name}(${argument})`;
  }

  #code(value: unknown): string {
    const call = this.#calls.get(value);
    if (call) return this.#call(call.factory, this.#code(call.options));
    if (this.#deferred.has(value as string))
      return `new ${this.#call('StrSubstitutor', 'scope')}.replace(${JSON.stringify(value)})`;
    if (value instanceof RegExp) return `new RegExp(${JSON.stringify(value.source)}, "${value.flags}")`;
    if (Array.isArray(value)) return `[${value.map((item) => this.#code(item)).join(', ')}]`;
    return value && typeof value === 'object' ? objectCode(value, (item) => this.#code(item)) : JSON.stringify(value);
  }
}

/** A module whose default export is a file's configuration, and which imports only the factories that the file names. */
export function configurationCode(
  text: string,
  lookups: Record<string, Lookup> = {},
): [code: string, note: string | undefined] {
  const recorder = new Recorder();
  // The build needs no STOMP client to write the call.
  const { appender, filter, layout } = createRegistry({}, () => ({ append() {} }));
  const types = {
    appenders: recorder.types(appender),
    filters: recorder.types(filter),
    layouts: recorder.types(layout),
  };
  const reader = new ConfigurationReader(text, { types, lookups: recorder.lookups(lookups) }, recorder.substitute);
  return [recorder.module(reader.read()), reader.source.note?.(false)];
}

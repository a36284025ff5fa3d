import { getNodeValue, type Node } from 'jsonc-parser';
import type { Appender, FilterComponent, Layout, Lookup } from '../core/appender.ts';
import type { ConfigurationOptions } from '../core/configuration.ts';
import { Configuration } from '../core/configuration.ts';
import { ROOT_LOGGER_NAME } from '../core/logger-config.ts';
import { unknownName } from '../core/nearest.ts';
import { compileRegex } from '../filters/compile-regex.ts';
import { StrSubstitutor } from '../lookups/str-substitutor.ts';
import type { ComponentType, ComponentTypes } from './component-type.ts';
import { record } from './option-schemas.ts';
import { type ParsedFile, parseFile } from './parsed-file.ts';
import { createRegistry, type Kind, optionsOf, type Registry } from './registry.ts';
import { topLevelKeys } from './schema.ts';
import type { StompFactory } from './types/appenders.ts';
import { ValueReader } from './value-reader.ts';

/** What a file may use beside the built-in components. */
export interface ParseOptions {
  /** Your own appenders, filters and layouts, by their `type` in the file. */
  types?: ComponentTypes;
  /** Lookups for `${prefix:key}`, by prefix. */
  lookups?: Record<string, Lookup>;
  /** From `logpane/stomp`, for the type `STOMP`. It is handed in because it needs a package that most apps lack. */
  stompAppender?: StompFactory;
}

/** Gives the value for a text that has variables. `substitute` is how that is done by default. */
export type Substitute = (text: string, substitute: (text: string) => string) => string;

/** Chooses between a newly made appender and one that is running. Equal fingerprints mean equal appenders. */
export type KeepAppender = (name: string, fingerprint: string, made: Appender) => Appender;

/** What an appender takes from elsewhere in the file. */
interface Uses {
  readonly levels: unknown[];
  readonly appenders: string[];
}

const TEXT = { type: 'string' };

/** Reads one file into what `configure()` takes. */
export class ConfigurationReader {
  readonly source: ParsedFile;
  readonly #values: ValueReader;
  readonly #registry: Registry;
  readonly #lookups: Record<string, Lookup>;
  #substitutor: StrSubstitutor = new StrSubstitutor();
  /** The file's levels and properties. Filters and layouts are tried against it, so that a mistake gets its place. */
  #scope: Configuration = new Configuration({});
  #appenderNodes: Map<string, Node> = new Map();
  /** Set while an appender is being read. */
  #uses: Uses | undefined;

  constructor(text: string, { types, lookups = {}, stompAppender }: ParseOptions, substitute?: Substitute) {
    this.#registry = createRegistry(types, stompAppender);
    this.source = parseFile(text, this.#registry, lookups);
    this.#lookups = lookups;
    const replace = (value: string): string => this.#substitutor.replace(value);
    this.#values = new ValueReader(this.source.text, {
      substitute: (value) => (value.includes('${') ? (substitute?.(value, replace) ?? replace(value)) : value),
      definition: (name, node) => this.#definition(name, node),
    });
  }

  read(keep?: KeepAppender): ConfigurationOptions {
    const values = this.#values;
    const schemas = topLevelKeys();
    const sections = values.members(this.source.root, Object.keys(schemas));
    const section = <Value>(key: keyof typeof schemas): Value | undefined => {
      const node = sections.get(key);
      return node && (values.read(node, schemas[key]) as Value);
    };

    const loggers = sections.get('loggers');
    const unnamed = loggers && values.members(loggers).get(ROOT_LOGGER_NAME);
    if (unnamed && sections.has('root')) values.fail(unnamed, 'The logger "" is the root, which "root" sets too');

    const lookups = this.#lookups;
    const properties = this.#readProperties(sections.get('properties'));
    const levels = section<Record<string, number>>('levels');
    this.#scope = values.at(
      sections.get('levels') ?? this.source.root,
      () => new Configuration({ levels, properties, lookups }),
    );
    return {
      properties,
      lookups,
      levels,
      appenders: this.#readAppenders(sections.get('appenders'), keep),
      filters: section('filters'),
      root: section('root'),
      loggers: section('loggers'),
      redact: section<(string | { regex: string })[]>('redact')?.map((rule) =>
        typeof rule === 'string' ? rule : compileRegex(rule.regex),
      ),
    };
  }

  /** They are kept as written, because a `$${…}` in one must reach the pattern that uses it. */
  #readProperties(section: Node | undefined): Record<string, string> {
    const values = this.#values;
    const nodes = [...(section ? values.members(section) : [])];
    const properties = Object.fromEntries(
      nodes.map(([name, node]) => [name, node.type === 'boolean' ? `${node.value}` : this.#written(node)]),
    );
    this.#substitutor = new StrSubstitutor({ properties, lookups: this.#lookups });
    for (const [name, node] of nodes) values.at(node, () => this.#substitutor.replace(properties[name] as string));
    return properties;
  }

  #readAppenders(section: Node | undefined, keep?: KeepAppender): Record<string, Appender> {
    if (section) this.#appenderNodes = this.#values.members(section);
    const made = new Map<string, Appender>();
    const uses = new Map<string, Uses>();
    for (const [name, node] of this.#appenderNodes) {
      this.#uses = { levels: [], appenders: [] };
      uses.set(name, this.#uses);
      made.set(name, this.#component('appender', node) as Appender);
    }
    this.#uses = undefined;
    return Object.fromEntries(
      [...made].map(([name, appender]) => [name, keep?.(name, this.#fingerprint(name, uses), appender) ?? appender]),
    );
  }

  /** An appender holds on to the appenders that it writes to, so their settings count as its own. */
  #fingerprint(name: string, uses: ReadonlyMap<string, Uses>): string {
    const reached = new Set([name]);
    let source = '';
    for (const each of reached) {
      const { levels, appenders } = uses.get(each) as Uses;
      for (const other of appenders) reached.add(other);
      source += JSON.stringify([getNodeValue(this.#appenderNodes.get(each) as Node), levels]);
    }
    return source.includes('${') ? source + JSON.stringify(this.#scope.properties) : source;
  }

  #written(node: Node): string {
    return this.#values.check(node, getNodeValue(node), TEXT) as string;
  }

  #definition(name: string, node: Node): unknown {
    const values = this.#values;
    switch (name) {
      case 'filter':
      case 'layout':
        return this.#component(name, node);
      case 'level':
        return this.#level(node);
      case 'appenderName':
        return this.#appenderName(node);
      // The layout substitutes it, and knows which values may count as converters.
      case 'pattern':
        return this.#written(node);
      case 'regex': {
        const source = values.read(node, TEXT) as string;
        values.at(node, () => compileRegex(source));
        return source;
      }
      default:
        return values.fail(node, `The type's schema refers to an unknown definition, "${name}"`);
    }
  }

  #level(node: Node): string {
    const { levels } = this.#scope;
    const given = this.#values.read(node, TEXT) as string;
    const upper = given.trim().toUpperCase();
    const name = upper === 'WARNING' && !levels.has(upper) ? 'WARN' : upper;
    if (!levels.has(name)) this.#values.fail(node, unknownName('level', given, [...levels.keys()]));
    this.#uses?.levels.push(levels.get(name));
    return name;
  }

  #appenderName(node: Node): string {
    const name = this.#values.read(node, TEXT) as string;
    const nodes = this.#appenderNodes;
    if (!nodes.has(name)) this.#values.fail(node, unknownName('appender', name, [...nodes.keys()]));
    this.#uses?.appenders.push(name);
    return name;
  }

  /** `threshold` and Log4j's `ThresholdFilter` both name the type `Threshold`. */
  #typeOf(kind: Kind, node: Node): ComponentType<unknown> {
    const values = this.#values;
    const types = this.#registry[kind];
    const names = Object.keys(types);
    const typeNode =
      values.members(node).get('type') ?? values.fail(node, `The key "type" is missing. Known: ${names.join(', ')}`);
    const given = values.read(typeNode, TEXT) as string;
    const word = given.trim().toLowerCase();
    const name =
      names.find((each) => each === given) ??
      names.find((each) => each.toLowerCase() === word || each.toLowerCase() + kind === word) ??
      values.fail(typeNode, unknownName(`${kind} type`, given, names));
    return types[name] as ComponentType<unknown>;
  }

  #component(kind: Kind, node: Node): unknown {
    const type = this.#typeOf(kind, node);
    const schema = record({ type: TEXT, ...optionsOf(kind, type) }, type.required);
    const { type: _name, ...options } = this.#values.read(node, schema) as Record<string, unknown>;
    return this.#values.at(node, () => {
      const made = type.create(options);
      if (kind === 'layout') (made as Layout).start?.(this.#scope);
      if (kind === 'filter' && typeof made !== 'function') (made as FilterComponent).bind(this.#scope);
      // A user's appender gets its filters even if its `create` knows nothing of them.
      if (kind === 'appender' && options.filters && !(made as Appender).filters)
        Object.assign(made as Appender, { filters: options.filters });
      return made;
    });
  }
}

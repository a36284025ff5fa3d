import type { Lookup } from '../../core/appender.ts';
import { StrSubstitutor } from '../../lookups/str-substitutor.ts';
import { ConfigurationError, placeOf } from '../configuration-error.ts';
import type { Registry } from '../registry.ts';
import type { Item } from './document.ts';

/** The state of one file on its way from XML to the shape of a JSON file. */
export class Translation {
  readonly registry: Registry;
  /** As written, but for what `adaptPattern` has changed. */
  readonly properties: Record<string, string> = Object.create(null);
  /** A regular expression in a property must be translated only once. */
  readonly adaptedProperties: Set<string> = new Set();
  /** What was accepted and has no effect, or another one than in Log4j. */
  readonly notes: Set<string> = new Set();
  readonly #text: string;
  readonly #lookups: Readonly<Record<string, Lookup>>;

  constructor(text: string, registry: Registry, lookups: Readonly<Record<string, Lookup>> = {}) {
    this.#text = text;
    this.registry = registry;
    this.#lookups = lookups;
  }

  fail({ offset }: Pick<Item, 'offset'>, problem: string): never {
    throw new ConfigurationError(problem, placeOf(this.#text, offset));
  }

  /** Runs `action`, and gives what it throws the place of `item`. */
  at<Result>(item: Item, action: () => Result): Result {
    try {
      return action();
    } catch (thrown) {
      if (thrown instanceof ConfigurationError) throw thrown;
      return this.fail(item, (thrown as Error).message);
    }
  }

  /**
   * Whether an item is only a variable that has no value. Log4j then goes on with the setting's default.
   * The build has no answer for `location` and `date` either, but the page will.
   */
  isUnset(item: Item): boolean {
    const text = item.text.includes('${') ? this.resolve(item).trim() : '';
    const isUnset = /^\$\{(?!location:|date:)[^{}]*\}$/i.test(text);
    if (isUnset) this.notes.add(`the unset ${text.slice(0, 60)}`);
    return isUnset;
  }

  /** An item's text with its variables substituted, for a value that the translation itself depends on. */
  resolve(item: Item, more?: Record<string, Lookup>): string {
    const substitutor = new StrSubstitutor({ properties: this.properties, lookups: { ...this.#lookups, ...more } });
    return this.at(item, () => substitutor.replace(item.text));
  }
}

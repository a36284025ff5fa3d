import { BLANK } from './mask.ts';

/** What the messages of one logger at one level have in common. */
export interface Shape {
  /** The same in every log. */
  readonly key: string;
  readonly text: string;
  readonly logger: string;
  readonly level: string;
  readonly intLevel: number;
  /** The more general shape that this one has turned out to be a case of. */
  wider: Shape | undefined;
}

type Caller = Pick<Shape, 'logger' | 'level' | 'intLevel'>;

const MAX_SHAPES = 30_000;
const MAX_CANDIDATES = 100_000;

/** Two or three words in one place are more often outcomes, such as `paid` and `declined`, than values. */
const MIN_VARIANTS = 4;
/** With one other word, as in `cart opened`, it takes more to tell. */
const MIN_VARIANTS_IF_SHORT = 8;

const WORD = /[\p{L}_][\p{L}_.-]*(?<!\.)/gu;

const keyOf = ({ level, logger }: Caller, text: string): string => `${level}\n${logger}\n${text}`;

/** The most general form of a shape, under which its events are listed. A shape with a key in `apart` is not widened. */
export const patternOf = (shape: Shape, apart?: ReadonlySet<string>): Shape =>
  shape.wider && !apart?.has(shape.key) ? patternOf(shape.wider, apart) : shape;

/** Whether a shape is one of those with these keys, or a case of one. */
export const isCaseOf = (shape: Shape | undefined, keys: ReadonlySet<string>): boolean =>
  !!shape && (keys.has(shape.key) || isCaseOf(shape.wider, keys));

/** Learns the shapes of a log. A word becomes a blank once enough masked messages differ in that word alone. */
export class Shapes {
  readonly #byKey = new Map<string, Shape>();
  /** By the key of a shape with one more blank: the shapes that would fit it, or true once there were enough. */
  readonly #candidates = new Map<string, Shape[] | true>();

  of(caller: Caller, masked: string): Shape {
    const key = keyOf(caller, masked);
    const known = this.#byKey.get(key);
    if (known) return known;
    const { logger, level, intLevel } = caller;
    const shape: Shape = { key, text: masked, logger, level, intLevel, wider: undefined };
    const hasRoom = this.#byKey.size < MAX_SHAPES;
    if (hasRoom) this.#byKey.set(key, shape);
    this.#widen(shape, hasRoom);
    return hasRoom ? shape : (shape.wider ?? this.#rest(caller));
  }

  #widen(shape: Shape, isKept: boolean): void {
    const words = [...shape.text.matchAll(WORD)];
    if (words.length < 2) return;
    const texts = words.map(
      ({ index, 0: word }) => shape.text.slice(0, index) + BLANK + shape.text.slice(index + word.length),
    );
    const proven = texts.find((text) => this.#candidates.get(keyOf(shape, text)) === true);
    if (proven !== undefined) shape.wider = this.of(shape, proven);
    if (shape.wider || !isKept) return;
    for (const text of texts) {
      const key = keyOf(shape, text);
      const others = (this.#candidates.get(key) ?? []) as Shape[];
      const variants = [...others.filter(({ wider }) => !wider), shape];
      if (variants.length >= (words.length > 2 ? MIN_VARIANTS : MIN_VARIANTS_IF_SHORT)) {
        this.#candidates.set(key, true);
        const wider = this.of(shape, text);
        for (const variant of variants) variant.wider = wider;
        return;
      }
      if (others.length || this.#candidates.size < MAX_CANDIDATES) this.#candidates.set(key, variants);
    }
  }

  /** Takes the messages for which there is no room. */
  #rest({ intLevel, level }: Caller): Shape {
    const key = `${intLevel}`;
    const text = 'Messages of too many other shapes';
    const rest = this.#byKey.get(key) ?? { key, text, logger: '', level, intLevel, wider: undefined };
    if (this.#byKey.size < 2 * MAX_SHAPES) this.#byKey.set(key, rest);
    return rest;
  }
}

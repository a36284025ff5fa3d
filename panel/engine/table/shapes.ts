import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { partsOf } from '../../../runtime/event/message.ts';
import { render } from '../../../runtime/values/render.ts';
import { KnownTexts } from './known-texts.ts';
import { BLANK, blankedTemplate, mask } from './mask.ts';
import { ownCopy } from './own-copy.ts';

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
const MAX_REMEMBERED = 300;

/** Two or three words in one place are more often outcomes, such as `paid` and `declined`, than values. */
const MIN_VARIANTS = 4;
/** With one other word, as in `cart opened`, it takes more to tell. */
const MIN_VARIANTS_IF_SHORT = 8;

/** Templates stay apart, unless so many are alike that the app must have put a value into them, as in `user ${id} paid {}`. */
const MIN_TEMPLATES = 8;

const WORD = /[\p{L}_][\p{L}_.-]*(?<!\.)/gu;

const keyOf = ({ level, logger }: Caller, text: string): string => `${level}\n${logger}\n${text}`;

/** The most general form of a shape, under which its events are listed. A shape with a key in `apart` is not widened. */
export const patternOf = (shape: Shape, apart?: ReadonlySet<string>): Shape =>
  shape.wider && !apart?.has(shape.key) ? patternOf(shape.wider, apart) : shape;

/** Whether a shape is one of those with these keys, or a case of one. */
export const isCaseOf = (shape: Shape | undefined, keys: ReadonlySet<string>): boolean =>
  !!shape && (keys.has(shape.key) || isCaseOf(shape.wider, keys));

/** The text with each of its words blanked in turn, if that leaves a word. */
function withOneMoreBlank(text: string): string[] {
  const words = [...text.matchAll(WORD)];
  if (words.length < 2) return [];
  return words.map(({ index, 0: word }) => text.slice(0, index) + BLANK + text.slice(index + word.length));
}

/**
 * Learns the shapes of a log. An event's template gives its shape, and without one its masked message does.
 * A word becomes a blank once enough shapes differ in that word alone.
 */
export class Shapes {
  readonly #byKey = new Map<string, Shape>();
  /** The shape that a template last had in each logger, which spares blanking it again. */
  readonly #byTemplate = new Map<string, Map<string, { shape: Shape; argumentCount: number }>>();
  /** The same for a message with no arguments, as a file's are. A mask blanks all numbers alike. */
  readonly #byText = new KnownTexts<Shape>();
  /** By the key of a shape with one more blank: the shapes that would fit it, or true once there were enough. */
  readonly #candidates = new Map<string, Shape[] | true>();
  readonly #templateCandidates = new Map<string, Shape[] | true>();

  /** `text` is what the list shows of the event. */
  of(event: LogEvent, text: string): Shape {
    const { template = '', logger, level, args, error, context } = event;
    if (!template && !args.length && text.length <= MAX_REMEMBERED) return this.#ofText(event, text);
    if (error || context?.url) return this.#ofOutcome(event, text);
    const byLogger = this.#byTemplate.get(template);
    const known = byLogger?.get(logger);
    if (known?.shape.level === level && known.argumentCount === args.length) return known.shape;
    const blanked = blankedTemplate(event);
    const shape = this.#shapeOf(event, blanked ?? mask(text, args), blanked !== undefined);
    // The blanks of other placeholders depend on the arguments' values.
    if (
      blanked &&
      partsOf(template).length > 1 &&
      this.#byKey.size < MAX_SHAPES &&
      this.#byTemplate.size < MAX_SHAPES
    ) {
      const remembered = (byLogger ?? new Map()).set(shape.logger, { shape, argumentCount: args.length });
      if (!byLogger) this.#byTemplate.set(ownCopy(template), remembered);
    }
    return shape;
  }

  /** One call logs every uncaught error and every request, so the error and the address are a part of the pattern. */
  #ofOutcome(event: LogEvent, text: string): Shape {
    const blanked = blankedTemplate(event);
    const summary = event.error && render(event.error);
    if (summary && event.args.includes(summary)) return this.#shapeOf(event, mask(text), false);
    if (blanked === undefined) return this.#shapeOf(event, mask(text, event.args), false);
    return this.#shapeOf(event, summary ? `${blanked} ${mask(summary)}` : blanked, true);
  }

  #ofText(event: LogEvent, text: string): Shape {
    const known = this.#byText.get(text);
    if (known?.logger === event.logger && known.level === event.level) return known;
    const shape = this.#shapeOf(event, mask(text), false);
    if (!known && this.#byKey.size < MAX_SHAPES) this.#byText.set(text, shape);
    return shape;
  }

  #shapeOf(caller: Caller, text: string, isTemplate: boolean): Shape {
    const key = keyOf(caller, text);
    const known = this.#byKey.get(key);
    if (known) return known;
    const { logger, level, intLevel } = caller;
    const shape: Shape = { key, text: ownCopy(text), logger: ownCopy(logger), level, intLevel, wider: undefined };
    const hasRoom = this.#byKey.size < MAX_SHAPES;
    if (hasRoom) this.#byKey.set(key, shape);
    this.#widen(shape, isTemplate, hasRoom);
    return hasRoom ? shape : (shape.wider ?? this.#rest(caller));
  }

  #widen(shape: Shape, isTemplate: boolean, isKept: boolean): void {
    const masked = isTemplate ? mask(shape.text) : shape.text;
    const texts = [masked, ...withOneMoreBlank(masked)].filter((text) => text !== shape.text);
    const needed = isTemplate ? MIN_TEMPLATES : texts.length > 2 ? MIN_VARIANTS : MIN_VARIANTS_IF_SHORT;
    const candidates = isTemplate ? this.#templateCandidates : this.#candidates;
    const proven = texts.find((text) => candidates.get(keyOf(shape, text)) === true);
    if (proven !== undefined) shape.wider = this.#shapeOf(shape, proven, false);
    if (shape.wider || !isKept) return;
    for (const text of texts) {
      const key = keyOf(shape, text);
      const others = (candidates.get(key) ?? []) as Shape[];
      const variants = [...others.filter(({ wider }) => !wider), shape];
      if (variants.length >= needed) {
        candidates.set(key, true);
        const wider = this.#shapeOf(shape, text, false);
        for (const variant of variants) variant.wider = wider;
        return;
      }
      if (others.length || candidates.size < MAX_CANDIDATES) candidates.set(key, variants);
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

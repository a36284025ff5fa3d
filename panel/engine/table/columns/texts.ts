import { Numbers } from './numbers.ts';
import type { Openable, Recent } from './recent.ts';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Half a character, which UTF-8 cannot hold. */
const LONE_SURROGATE = /\p{Cs}/u;

/** A column of texts. Packed, it is UTF-8 outside the heap, where it does not put off the collecting of garbage. */
export class Texts implements Openable {
  /** Until it is packed. */
  #list: string[] | undefined = [];
  #joined: string | undefined;
  #packed: Uint8Array | undefined;
  readonly #ends = new Numbers();
  #characters = 0;
  readonly #recent: Recent;

  constructor(recent: Recent) {
    this.#recent = recent;
  }

  get bytes(): number {
    return (this.#packed?.length ?? this.#characters) + this.#ends.bytes;
  }

  /** Returns its index. */
  push(text: string): number {
    this.#characters += text.length;
    this.#ends.push(this.#characters);
    return (this.#list as string[]).push(text) - 1;
  }

  pack(): void {
    const joined = (this.#list as string[]).join('');
    if (!joined || LONE_SURROGATE.test(joined)) this.#joined = joined;
    else this.#packed = encoder.encode(joined);
    this.#list = undefined;
    this.#ends.pack();
  }

  at(index: number): string {
    if (this.#list) return this.#list[index] as string;
    if (this.#joined === undefined) {
      this.#joined = decoder.decode(this.#packed);
      this.#recent.add(this);
    }
    return this.#joined.substring(index && this.#ends.at(index - 1), this.#ends.at(index));
  }

  close(): void {
    this.#joined = undefined;
  }
}

import { BLOCK_BITS, BLOCK_ROWS, Block } from './block.ts';
import { Recent } from './columns/recent.ts';
import { Kinds } from './kinds.ts';
import type { Origin, Row } from './row.ts';

/** A source or a file. Each has blocks of its own, so that removing its events frees them. */
export type Provenance = Pick<Origin, 'source' | 'file'>;

/** Each reload is a new source, and a block that is not packed takes ten times the memory. */
const MAX_OPEN_ROWS = 8 * BLOCK_ROWS;

/** Up to this many bytes, deflating is not worth its time. */
const SMALL_LOG = 20_000_000;

/** An event's id is the number of its block and then its index there. */
export const indexIn = (id: number): number => id & (BLOCK_ROWS - 1);

/** Where the events of a log are kept, in the order in which they came. */
export class Blocks {
  /** About how much memory they take. */
  bytes = 0;
  /** A block that has gone leaves its number to a later one. */
  readonly #all: (Block | undefined)[] = [];
  /** The numbers of those that still take events, the most recently used first. */
  #open: number[] = [];
  #kinds = new Kinds();
  readonly #recent = new Recent();
  readonly #sources = new Set<string>();

  of(id: number): Block {
    return this.#all[id >> BLOCK_BITS] as Block;
  }

  /** `of`, as it is now. */
  copy(): (id: number) => Block {
    const all = [...this.#all];
    return (id) => all[id >> BLOCK_BITS] as Block;
  }

  /** Returns the event's id. */
  add(row: Row): number {
    const number = this.#openFor(row.origin);
    const block = this.#all[number] as Block;
    const [blockBytes, kindBytes] = [block.bytes, this.#kinds.bytes];
    const kind = this.#kinds.of(row);
    const index = block.add(row, kind, this.#kinds.bytes - kindBytes);
    this.bytes += block.bytes - blockBytes;
    if (block.isFull) this.#pack(number);
    return (number << BLOCK_BITS) + index;
  }

  /** Lets an event go, and with the last of them its block. */
  release(id: number): void {
    if (--this.of(id).listed === 0) this.#remove(id >> BLOCK_BITS);
  }

  keep(test: (from: Provenance) => boolean): void {
    for (const [number, block] of this.#all.entries()) if (block && !test(block)) this.#remove(number);
    this.#kinds = new Kinds();
    this.#recent.closeAll();
  }

  #openFor({ source, file }: Provenance): number {
    const isFor = (number: number | undefined): number is number =>
      number !== undefined && this.#all[number]?.source === source && this.#all[number].file === file;
    if (isFor(this.#open[0])) return this.#open[0];
    const number = this.#open.find(isFor) ?? this.#create(source, file);
    this.#open = [number, ...this.#open.filter((other) => other !== number)];
    const openRows = this.#open.reduce((sum, each) => sum + (this.#all[each] as Block).length, 0);
    if (openRows > MAX_OPEN_ROWS) this.#pack(this.#open.at(-1) as number);
    return number;
  }

  #create(source: string, file: string): number {
    const free = this.#all.indexOf(undefined);
    const number = free < 0 ? this.#all.length : free;
    this.#all[number] = new Block(source, file, this.#recent);
    this.#recent.sources = this.#sources.add(`${source}\n${file}`).size;
    return number;
  }

  #pack(number: number): void {
    const block = this.#all[number] as Block;
    this.bytes -= block.bytes;
    block.pack(this.bytes > SMALL_LOG);
    this.bytes += block.bytes;
    this.#open = this.#open.filter((other) => other !== number);
  }

  #remove(number: number): void {
    this.bytes -= this.#all[number]?.bytes ?? 0;
    this.#all[number] = undefined;
    this.#open = this.#open.filter((other) => other !== number);
  }
}

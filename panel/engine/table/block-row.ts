import type { LogEvent } from '../../../runtime/event/log-event.ts';
import type { Block } from './block.ts';
import type { FieldList } from './fields.ts';
import type { Kind } from './kinds.ts';
import type { Origin, Row } from './row.ts';
import type { Shape } from './shapes.ts';

/** A row that reads the columns of a block. A search moves one such object over all the events. */
export class BlockRow implements Row {
  block!: Block;
  index = 0;
  #kind!: Kind;
  /** A search may ask for them several times. Null until it has. */
  #fields: FieldList | undefined | null = null;

  moveTo(block: Block, index: number): this {
    this.block = block;
    this.index = index;
    this.#kind = block.kinds[index] as Kind;
    this.#fields = null;
    return this;
  }

  get time(): number {
    return this.block.times.at(this.index);
  }

  get order(): number {
    return this.time + this.block.leads.at(this.index);
  }

  get seq(): number {
    return this.block.seqs.at(this.index);
  }

  get level(): string {
    return this.#kind.level;
  }

  get intLevel(): number {
    return this.#kind.intLevel;
  }

  get logger(): string {
    return this.#kind.logger;
  }

  get text(): string {
    return this.block.texts.at(this.index);
  }

  get more(): string | undefined {
    return this.block.mores.at(this.index) || undefined;
  }

  get frames(): string | undefined {
    return this.#kind.frames;
  }

  get site(): string | undefined {
    return this.#kind.site;
  }

  get shape(): Shape {
    return this.#kind.shape;
  }

  get markers(): readonly string[] | undefined {
    return this.#kind.markers;
  }

  get fields(): FieldList | undefined {
    if (this.#fields === null) this.#fields = this.block.fields.at(this.index);
    return this.#fields;
  }

  get origin(): Origin {
    return this.block.originAt(this.index);
  }

  get event(): LogEvent {
    return this.block.eventAt(this.index);
  }
}

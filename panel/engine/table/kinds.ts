import { ownCopy } from './own-copy.ts';
import { isSameList, type Row } from './row.ts';
import type { Shape } from './shapes.ts';

/** What the events of one logging call have in common. They share this object. */
export interface Kind extends Pick<Row, 'level' | 'intLevel' | 'logger' | 'shape' | 'frames' | 'site' | 'markers'> {
  readonly template: string | undefined;
}

/** One pattern may be logged from this many places, in turns, before their kinds stop being shared. */
const MAX_REMEMBERED = 16;
const OBJECT_BYTES = 60;

const copyOf = (text: string | undefined): string | undefined => text && ownCopy(text);

/** Finds the kind of a row among those of its pattern. */
export class Kinds {
  /** About how much memory all the kinds that it has made take. */
  bytes = 0;
  readonly #byShape = new Map<Shape, Kind[]>();

  of(row: Row): Kind {
    const { level, intLevel, logger, shape, frames, site, markers } = row;
    const { template } = row.event;
    let known = this.#byShape.get(shape);
    if (!known) {
      known = [];
      this.#byShape.set(shape, known);
    }
    for (const kind of known) {
      const isSameCaller = kind.logger === logger && kind.level === level && kind.intLevel === intLevel;
      const isSamePlace = kind.template === template && kind.frames === frames && kind.site === site;
      if (isSameCaller && isSamePlace && isSameList(kind.markers, markers)) return kind;
    }
    const kind: Kind = {
      level: ownCopy(level),
      intLevel,
      logger: logger === shape.logger ? shape.logger : ownCopy(logger),
      shape,
      frames: copyOf(frames),
      site: copyOf(site),
      markers: markers?.map(ownCopy),
      template: copyOf(template),
    };
    this.bytes += OBJECT_BYTES + (frames?.length ?? 0) + (site?.length ?? 0) + (template?.length ?? 0);
    if (known.unshift(kind) > MAX_REMEMBERED) known.pop();
    return kind;
  }
}

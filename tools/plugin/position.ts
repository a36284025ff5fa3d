import { originalPositionFor, type SourceMapInput, TraceMap } from '@jridgewell/trace-mapping';

/** Gives the line and column of an offset, both from 1. */
export type Locate = (offset: number) => [line: number, column: number];

/** With a map, the positions are those of the source that `code` was made from. */
export function locator(code: string, map?: SourceMapInput): Locate {
  const starts = [0, ...[...code.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const traced = map && new TraceMap(map);
  return (offset) => {
    const line = starts.findLastIndex((start) => start <= offset) + 1;
    const column = offset - (starts[line - 1] as number);
    const source = traced ? originalPositionFor(traced, { line, column }) : undefined;
    return [source?.line ?? line, (source?.column ?? column) + 1];
  };
}

import type { FileOptions } from '../../logs/file-input.ts';
import { checkQuery, withTest } from '../../logs/find.ts';
import { coloured, plain } from '../../logs/paint.ts';
import { PatternCounts, patternLines } from '../../logs/pattern-counts.ts';
import { openInput } from '../open-input.ts';
import { hasColour, print } from '../terminal.ts';

export async function patterns(
  files: string[],
  { search = '', ...options }: FileOptions & { search?: string },
): Promise<boolean> {
  checkQuery(search);
  const counts = new PatternCounts();
  for await (const [rows, test] of withTest(search, await openInput(files, options)))
    for (const row of rows) if (test(row)) counts.add(row);
  const lines = patternLines(counts.list(), hasColour ? coloured : plain);
  await print(lines.map((line) => `${line}\n`).join(''));
  return lines.length > 0;
}

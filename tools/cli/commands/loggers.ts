import type { FileOptions } from '../../logs/file-input.ts';
import { loggerLines } from '../../logs/logger-lines.ts';
import { coloured, plain } from '../../logs/paint.ts';
import { openInput } from '../open-input.ts';
import { hasColour, print } from '../terminal.ts';

export async function loggers(files: string[], options: FileOptions): Promise<boolean> {
  const lines = await loggerLines(await openInput(files, options), '', hasColour ? coloured : plain);
  await print(lines.map((line) => `${line}\n`).join(''));
  return lines.length > 0;
}

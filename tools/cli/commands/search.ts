import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { eventText } from '../../logs/event-text.ts';
import type { FileOptions } from '../../logs/file-input.ts';
import { checkQuery, type FindOptions, type Found, find } from '../../logs/find.ts';
import type { Input } from '../../logs/input.ts';
import { coloured, plain } from '../../logs/paint.ts';
import { safeText } from '../../logs/safe-text.ts';
import { openInput } from '../open-input.ts';
import { hasColour, print, writesToFile } from '../terminal.ts';

export interface SearchOptions extends FileOptions, FindOptions {
  format?: string | undefined;
}

async function* listed(batches: AsyncIterable<Found[]>, input: Input, showsFile: boolean): AsyncGenerator<string> {
  const paint = hasColour ? coloured : plain;
  const mapStack = input.readText && (await import('../../logs/stacks.ts')).stackMapper(input.readText);
  for await (const batch of batches) {
    let text = '';
    for (const { row, isMatch, isAfterGap } of batch) {
      const error = mapStack && row.event.error ? await mapStack(row.event) : undefined;
      const line = isMatch
        ? eventText(row, paint, showsFile, error)
        : paint('dim', eventText(row, plain, showsFile, error));
      text += `${isAfterGap ? '--\n' : ''}${line}\n`;
    }
    yield text;
  }
}

export async function search(query: string, files: string[], options: SearchOptions): Promise<boolean> {
  checkQuery(query);
  const formats = options.format === undefined ? undefined : await import('../formats.ts');
  const format = formats?.formatNamed(options.format as string);
  if (format === 'Report' && options.follow && !options.limit)
    throw new Error('A report is whole only when it ends, so --follow needs --limit with it.');
  const input = await openInput(files, options);
  let isFound = false;

  async function* batches(): AsyncGenerator<Found[]> {
    for await (const batch of find(query, input, options)) {
      isFound = true;
      yield batch;
    }
  }
  async function* events(): AsyncGenerator<LogEvent[]> {
    for await (const batch of batches()) yield batch.map(({ row }) => row.event);
  }

  if (formats && format) {
    // The viewer's own code in a report must stay as its hash says, and the report's events are base64.
    const isExact = format === 'Report' || writesToFile();
    for await (const text of formats.exported(events(), format, input.snapshot))
      await print(isExact ? text : safeText(text));
  } else for await (const text of listed(batches(), input, files.length > 1)) await print(text);
  return isFound;
}

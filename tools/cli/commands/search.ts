import { existsSync } from 'node:fs';
import { withFile } from '../../../panel/engine/file-field.ts';
import type { Row } from '../../../panel/engine/table/row.ts';
import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { Advisor } from '../../logs/advisor.ts';
import { eventText } from '../../logs/event-text.ts';
import { isMap, nameOf } from '../../logs/file-bytes.ts';
import type { FileOptions } from '../../logs/file-input.ts';
import { checkQuery, type FindOptions, type Found, find } from '../../logs/find.ts';
import type { Input } from '../../logs/input.ts';
import { coloured, plain } from '../../logs/paint.ts';
import { safeText } from '../../logs/safe-text.ts';
import { openInput } from '../open-input.ts';
import { hasColour, print, terminal, writesToFile } from '../terminal.ts';

export interface SearchOptions extends FileOptions, FindOptions {
  format?: string | undefined;
}

type ShowsFile = (row: Row) => boolean;

async function* listed(batches: AsyncIterable<Found[]>, input: Input, showsFile: ShowsFile): AsyncGenerator<string> {
  const paint = hasColour ? coloured : plain;
  const mapStack = (input.readText ?? input.maps?.length) && (await import('../../logs/stacks.ts')).stackMapper(input);
  for await (const batch of batches) {
    let text = '';
    for (const { row, isMatch, isAfterGap } of batch) {
      const error = mapStack && row.event.error ? await mapStack(row.event) : undefined;
      const line = isMatch
        ? eventText(row, paint, showsFile(row), error)
        : paint('dim', eventText(row, plain, showsFile(row), error));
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
  if (!files.length && /\.\w+$/.test(query) && existsSync(query))
    terminal.notice(
      `"${query}" is taken for the query. To list that file, give an empty query first: search '' ${query}`,
    );
  const advisor = new Advisor(await openInput(files, options));
  const { input } = advisor;
  const logs = files.filter((path) => !isMap(path));
  const showsFile: ShowsFile = ({ origin: { file } }) => logs.length > 1 || (!!file && file !== nameOf(logs[0] ?? ''));
  let isFound = false;

  async function* batches(): AsyncGenerator<Found[]> {
    for await (const batch of find(query, input, options)) {
      isFound = true;
      yield batch;
    }
  }
  async function* events(): AsyncGenerator<LogEvent[]> {
    for await (const batch of batches())
      yield batch.map(({ row }) => (showsFile(row) ? withFile(row.event, row.origin.file) : row.event));
  }

  if (formats && format) {
    // The viewer's own code in a report must stay as its hash says, and the report's events are base64.
    const isExact = format === 'Report' || writesToFile();
    for await (const text of formats.exported(events(), format, input.pageFacts))
      await print(isExact ? text : safeText(text));
  } else for await (const text of listed(batches(), input, showsFile)) await print(text);
  const guess = !isFound && (await advisor.guess(query));
  if (guess) terminal.notice(`Nothing matches. ${guess}`);
  return isFound;
}

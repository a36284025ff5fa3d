import Papa from 'papaparse';
import { MAX_LINE } from '../../parse-line.ts';
import { errorFromText } from '../errors.ts';
import type { DocumentFormat, LogFile } from '../log-file.ts';
import { parseRecord } from '../parse-record.ts';
import { countLines, type Draft, type LogRecord, type Reader } from '../reader.ts';
import { isEvent, USUAL_KEYS } from '../record-event.ts';
import { anyRecord } from './json-records.ts';

const DELIMITERS = [',', ';', '\t', '|'];
/** A title may stand above the header. */
const MAX_TITLE_LINES = 20;

const squeezed = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
const KNOWN = [
  ...Object.values(USUAL_KEYS).flat(),
  'marker',
  'data',
  'context',
  'contextStack',
  'location',
  'run',
  'seq',
];

const columnName = (cell: string): string => KNOWN.find((name) => squeezed(name) === squeezed(cell)) ?? cell.trim();

interface CsvHeader {
  delimiter: string;
  columns: string[];
  /** Its number, from 1. */
  line: number;
  /** Whether a space follows each delimiter. */
  isSpaced: boolean;
}

/** The row near the start of a file that names columns for two of the time, the level and the message. */
function findHeader(start: string): CsvHeader | undefined {
  for (const [index, text] of start.split('\n', MAX_TITLE_LINES).entries()) {
    // An event's text may list such words too.
    if (/^[{[]|\d:\d\d:\d\d.*[,;|\t]/.test(text.slice(0, 200))) continue;
    for (const delimiter of DELIMITERS) {
      const columns = Papa.parse<string[]>(text.slice(0, 10_000), { delimiter }).data[0]?.map(columnName) ?? [];
      const has = (names: readonly string[]): boolean => columns.some((column) => names.includes(column));
      if ([USUAL_KEYS.time, USUAL_KEYS.level, USUAL_KEYS.message].filter(has).length > 1)
        return { delimiter, columns, line: index + 1, isSpaced: text.includes(`${delimiter} `) };
    }
  }
  return undefined;
}

function cellValue(column: string, cell: string): unknown {
  // The export keeps a spreadsheet from running a cell by putting an apostrophe before it.
  const text = cell.replace(/^'(?=[\t\r\n]|\s*[=+\-@＝＋－＠])/, '');
  if (column === 'error' && /^[\w.$]+: /.test(text)) return errorFromText(text);
  const [, file, line] = (column === 'location' && /^(.+):(\d+)$/.exec(text.trim())) || [];
  if (file) return { file, line: Number(line) };
  try {
    if (column === 'context' || column === 'contextStack' || (column === 'data' && text[0] === '{'))
      return parseRecord(text);
  } catch {
    // It stays text.
  }
  return column === 'message' ? text : text.trim();
}

class CsvReader implements Reader {
  readonly #file: LogFile;
  readonly #header: CsvHeader;
  #linesToSkip: number;
  #nextLine: number;
  #rest = '';

  constructor(file: LogFile, header: CsvHeader) {
    this.#file = file;
    this.#header = header;
    this.#linesToSkip = header.line;
    this.#nextLine = header.line + 1;
  }

  push(piece: string): Draft[] {
    this.#rest += piece;
    for (; this.#linesToSkip && this.#rest.includes('\n'); this.#linesToSkip--)
      this.#rest = this.#rest.slice(this.#rest.indexOf('\n') + 1);
    return this.#rows(this.#rest.length > MAX_LINE);
  }

  end(): Draft[] {
    return this.#rows(true);
  }

  #rows(isLast: boolean): Draft[] {
    if (this.#linesToSkip) return [];
    const { delimiter, columns } = this.#header;
    const parser = new Papa.Parser({ delimiter, newline: '\n' });
    const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(this.#rest, 0, !isLast);
    this.#rest = isLast ? '' : this.#rest.slice(meta.cursor);
    const broken = new Set(errors.map(({ row }) => row));
    return data.flatMap((cells, index) => {
      this.#file.line = this.#nextLine;
      this.#nextLine += countLines(cells.join('')) + 1;
      if (cells.every((cell) => !cell.trim())) return [];
      const isShort = isLast && index === data.length - 1 && cells.length < columns.length;
      if (broken.has(index)) this.#file.skip('a quote in it is not closed');
      else if (isShort) this.#file.skip('it is cut off');
      else if (cells.slice(columns.length).some((cell) => cell.trim()))
        this.#file.skip(`it has ${cells.length} cells, and the header ${columns.length}`);
      else {
        const event = anyRecord.read(this.#recordOf(cells), this.#file);
        if (isEvent(event)) return event;
        this.#file.skip('it has no time, level or message');
      }
      return [];
    });
  }

  #recordOf(cells: string[]): LogRecord {
    const { columns, isSpaced } = this.#header;
    const record: LogRecord = Object.create(null);
    for (const [at, column] of columns.entries()) {
      const cell = isSpaced ? cells[at]?.replace(/^ /, '') : cells[at];
      if (cell) record[column && !(column in record) ? column : `column ${at + 1}`] = cellValue(column, cell);
    }
    // Logpane's own table has a column of data, even where the logger is the root.
    if (columns.includes('logger')) record.logger ??= '';
    return record;
  }
}

/** A table with a header row. */
export const csv: DocumentFormat = {
  open(file) {
    const header = findHeader(file.sample.text);
    return header && new CsvReader(file, header);
  },
};

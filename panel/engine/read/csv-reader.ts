import Papa from 'papaparse';
import { MAX_LINE, parseJson } from '../parse-line.ts';
import { errorFromText } from './errors.ts';
import { countLines, type Found, type LogRecord, type Reader } from './reader.ts';
import { NAMES } from './to-entry.ts';

const DELIMITERS = [',', ';', '\t', '|'];
/** A title may stand above the header. */
const MAX_TITLE_LINES = 20;

const squeezed = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
const KNOWN = [...Object.values(NAMES).flat(), 'marker', 'context', 'contextStack', 'location', 'run', 'seq'];

const columnName = (cell: string): string => KNOWN.find((name) => squeezed(name) === squeezed(cell)) ?? cell.trim();

export interface CsvHeader {
  delimiter: string;
  columns: string[];
  /** Its number, from 1. */
  line: number;
  /** Whether a space follows each delimiter. */
  isSpaced: boolean;
}

/** The row near the start of a file that names a column for the time and one for the message. */
export function findHeader(start: string): CsvHeader | undefined {
  for (const [index, text] of start.split('\n', MAX_TITLE_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const columns = Papa.parse<string[]>(text.slice(0, 10_000), { delimiter }).data[0]?.map(columnName) ?? [];
      const has = (names: string[]): boolean => columns.some((column) => names.includes(column));
      if (has(NAMES.time) && has(NAMES.message))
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
    if (column === 'context' || column === 'contextStack') return parseJson(text);
  } catch {
    // It stays text.
  }
  return column === 'message' ? text : text.trim();
}

/** A table with a header row. */
export class CsvReader implements Reader {
  readonly #header: CsvHeader;
  #linesToSkip: number;
  #line: number;
  #rest = '';

  constructor(header: CsvHeader) {
    this.#header = header;
    this.#linesToSkip = header.line;
    this.#line = header.line + 1;
  }

  push(piece: string): Iterable<Found> {
    this.#rest += piece;
    for (; this.#linesToSkip && this.#rest.includes('\n'); this.#linesToSkip--)
      this.#rest = this.#rest.slice(this.#rest.indexOf('\n') + 1);
    return this.#rows(this.#rest.length > MAX_LINE);
  }

  end(): Iterable<Found> {
    return this.#rows(true);
  }

  #rows(isLast: boolean): Found[] {
    if (this.#linesToSkip) return [];
    const parser = new Papa.Parser({ delimiter: this.#header.delimiter, newline: '\n' });
    const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(this.#rest, 0, !isLast);
    this.#rest = isLast ? '' : this.#rest.slice(meta.cursor);
    const broken = new Set(errors.map(({ row }) => row));
    return data.flatMap((cells, index) => {
      const line = this.#line;
      this.#line += countLines(cells.join('')) + 1;
      if (cells.every((cell) => !cell.trim())) return [];
      return broken.has(index) ? { line, reason: 'a quote in it is not closed' } : this.#found(cells, line);
    });
  }

  #found(cells: string[], line: number): Found {
    const { columns, isSpaced } = this.#header;
    if (cells.slice(columns.length).some((cell) => cell.trim()))
      return { line, reason: `it has ${cells.length} cells, and the header ${columns.length}` };
    const pairs = columns.map(
      (column, at) =>
        [column || `column ${at + 1}`, (isSpaced ? cells[at]?.replace(/^ /, '') : cells[at]) ?? ''] as const,
    );
    const record: LogRecord = Object.fromEntries(
      pairs.filter(([, cell]) => cell).map(([column, cell]) => [column, cellValue(column, cell)]),
    );
    return { line, record };
  }
}

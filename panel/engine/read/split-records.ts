/** The text of what should be one event, and the line of the file where it starts. */
export interface RawRecord {
  text: string;
  line: number;
}

/**
 * Cuts the lines of a file into records, whether it has an event a line, indented events, or one JSON array.
 * It judges no record, and recovers at the next event after a broken one.
 */
export class RecordSplitter {
  readonly #limit: number;
  #records: RawRecord[] = [];
  #lineNumber = 0;
  /** The record that is open, if `#depth` is above 0. */
  #text = '';
  #startLine = 0;
  #indent = 0;
  #isFlush = false;
  #depth = 0;
  #inString = false;
  #isEscaped = false;
  #column = 0;
  /** Whether a record or stray text has started on this line. */
  #lineState: 'blank' | 'started' | 'stray' = 'blank';

  /** `limit` is the length of the longest record. */
  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Takes the next piece of the file, and returns the records that it completes. */
  push(piece: string): RawRecord[] {
    let start = 0;
    for (let at = 0; at < piece.length; at++) {
      const char = piece[at] as string;
      if (char === '\n') {
        this.#endLine(piece.slice(start, at));
        start = at + 1;
        continue;
      }
      this.#column++;
      if (this.#lineState === 'stray') continue;
      if (this.#inString) {
        if (this.#isEscaped) this.#isEscaped = false;
        else if (char === '\\') this.#isEscaped = true;
        else if (char === '"') this.#inString = false;
        continue;
      }
      if (char === ' ' || char === '\t' || char === '\r' || char === '\uFEFF') continue;
      if (this.#depth > 0 && this.#lineState === 'blank' && this.#column <= this.#indent) {
        // A brace no further in than the open record's own starts the next one, unless its keys are not indented either.
        if (char === '"') this.#isFlush = true;
        else if (char === '{' && !this.#isFlush) this.#emit('');
      }
      if (this.#depth > 0) {
        this.#lineState = 'started';
        if (char === '"') this.#inString = true;
        else if (char === '{') this.#depth++;
        else if (char === '}' && this.#depth > 1) this.#depth--;
        else if (char === '}') this.#emit(piece.slice(start, at + 1));
      } else if (!'[],'.includes(char)) {
        start = at;
        this.#startLine = this.#lineNumber + 1;
        this.#indent = this.#column;
        this.#lineState = char === '{' ? 'started' : 'stray';
        this.#depth = 1;
      }
    }
    this.#keep(piece.slice(start));
    return this.#records.splice(0);
  }

  end(): RawRecord[] {
    if (this.#depth > 0) this.#emit('');
    return this.#records.splice(0);
  }

  #endLine(rest: string): void {
    // No JSON string spans lines, so an event whose first line ends within one was cut there.
    const isCut = this.#inString && this.#startLine > this.#lineNumber;
    if (isCut || this.#lineState === 'stray') this.#emit(rest);
    else this.#keep(rest);
    this.#inString = this.#isEscaped = false;
    this.#lineNumber++;
    this.#column = 0;
    this.#lineState = 'blank';
  }

  /** Past the limit nothing more is kept: the record will be refused for its length. */
  #keep(text: string): void {
    if (this.#depth > 0 && this.#text.length <= this.#limit) this.#text += text;
  }

  #emit(rest: string): void {
    this.#keep(rest);
    this.#records.push({ text: this.#text, line: this.#startLine });
    this.#text = '';
    this.#isFlush = false;
    this.#depth = 0;
  }
}

import { withoutTerminalCodes } from '../../../runtime/values/terminal-codes.ts';
import { MAX_LINE } from '../parse-line.ts';
import { splitStack } from './errors.ts';
import { logfmtLine } from './logfmt-line.ts';
import { looseLine } from './loose-line.ts';
import { plainLine } from './plain-line.ts';
import type { Found, LogRecord, Reader } from './reader.ts';
import { isLevelName } from './record-level.ts';
import { syslogLine } from './syslog-line.ts';

/** Escaping its text for JSON must not take an event past the limit of a line. */
const MAX_EVENT = MAX_LINE / 8;
/** A log that was copied from a web page or a mail has these for its spaces. */
const NO_BREAK_SPACE = '\u00a0';

function recordOf(line: string): LogRecord | undefined {
  const record = syslogLine(line) ?? plainLine(line) ?? logfmtLine(line);
  return record?.level ? record : (looseLine(line) ?? record);
}

/** Lines of text. One that starts with a time starts an event, and the lines after it, such as a stack trace, are its own. */
export class TextReader implements Reader {
  readonly #found: Found[] = [];
  #open: { line: number; record: LogRecord; more: string[]; size: number } | undefined;
  #line = 0;
  #rest = '';

  push(piece: string): Iterable<Found> {
    const lines = piece.split('\n');
    lines[0] = this.#rest.length > MAX_EVENT ? this.#rest : this.#rest + lines[0];
    this.#rest = lines.pop() as string;
    for (const line of lines) this.#read(line);
    return this.#found.splice(0);
  }

  end(): Iterable<Found> {
    this.#read(this.#rest);
    this.#close();
    return this.#found.splice(0);
  }

  #read(raw: string): void {
    const line = ++this.#line;
    if (raw.length > MAX_EVENT) {
      this.#close();
      this.#found.push({ line, reason: `it is longer than ${MAX_EVENT.toLocaleString('en')} characters` });
      return;
    }
    const text = withoutTerminalCodes(raw)
      .replaceAll(NO_BREAK_SPACE, ' ')
      .replace(/^\uFEFF/, '')
      .trimEnd();
    const record = recordOf(text);
    const open = this.#open;
    // A bare time of day within an event's lines, as in a table, starts no other.
    if (record && (record.level || !open || `${record.time}`.length > 12)) {
      this.#close();
      this.#open = { line, record, more: [], size: text.length };
    } else if (open && open.size + text.length <= MAX_EVENT) {
      open.size += text.length + 1;
      if (open.more.length || !takeSecondLine(open.record, text)) open.more.push(text);
    } else if (text) {
      this.#close();
      this.#found.push({ line, reason: open ? 'its event is too long' : 'it does not start with a time' });
    }
  }

  #close(): void {
    if (!this.#open) return;
    const { line, record, more } = this.#open;
    this.#open = undefined;
    const key = 'msg' in record ? 'msg' : 'message';
    // Logpane's own text has a tab before each further line.
    const isIndented = more.every((each) => !each || each[0] === '\t') && !/^\tat /.test(more[0] ?? '');
    const text = [record[key] ?? '', ...more.map((each) => (isIndented ? each.slice(1) : each))].join('\n').trimEnd();
    const { message, error } = text.includes('\n') ? splitStack(text) : { message: text, error: undefined };
    this.#found.push({ line, record: { ...record, [key]: message, ...(error && { thrown: error }) } });
  }
}

/** java.util.logging writes the time and the caller on one line, and the level and the message on the next. */
function takeSecondLine(record: LogRecord, text: string): boolean {
  const [, level, message] = (!record.level && /^([A-Z]+): (.*)/.exec(text)) || [];
  if (!isLevelName(level)) return false;
  const [logger, ...method] = `${record.message}`.split(' ');
  Object.assign(record, { level, message, logger, context: method.length ? { method: method.join(' ') } : undefined });
  return true;
}

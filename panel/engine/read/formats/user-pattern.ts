import { tokenize } from '../../../../runtime/host/date-format.ts';
import { NAMED_FORMATS } from '../../../../runtime/layouts/pattern/date.ts';
import { failAt, parsePattern, type Specifier } from '../../../../runtime/layouts/pattern/parse.ts';
import { fail } from '../../../../runtime/values/fail.ts';
import { entryOf } from '../../../../runtime/values/fields.ts';
import type { LineFormat } from '../log-file.ts';
import type { LogRecord } from '../reader.ts';
import { eventOf, USUAL_KEYS } from '../record-event.ts';
import { LETTER_LEVELS } from '../record-level.ts';
import { MONTHS, ZONE } from '../time-syntax.ts';

/** A piece of a line: fixed text, or a value. A value with no `source` runs up to the text that follows it. */
type Piece = string | { key: string; source?: string } | { optional: Piece[] };

const NUMBER = '\\d+';

/** The key that each converter's value gets, and what it looks like if that is known. */
const CONVERTERS: [names: RegExp, key: string, source?: string][] = [
  [/^(p|level)$/, 'level', '\\w+'],
  [/^(c|logger)$/, 'logger'],
  [/^(m|msg|message)$/, 'message'],
  [/^(t|tn|thread|threadName)$/, 'thread'],
  [/^(marker|markerSimpleName)$/, 'marker'],
  [/^(pid|processId)$/, 'pid', NUMBER],
  [/^(T|tid|threadId)$/, 'threadId', NUMBER],
  [/^(r|relative)$/, 'relative', NUMBER],
  [/^(sn|sequenceNumber)$/, 'sequence', NUMBER],
  [/^(C|class)$/, 'class'],
  [/^(M|method)$/, 'method'],
  [/^(F|file)$/, 'sourceFile'],
  [/^(L|line)$/, 'line', '[\\d?]*'],
  [/^(l|location)$/, 'location'],
  [/^(x|NDC)$/, 'ndc'],
  [/^(X|mdc|MDC|K|map|MAP)$/, 'map'],
  [/^(u|uuid)$/, 'uuid'],
];
const ERROR = /^[rx]?(ex|exception|throwable)$/i;
const DECORATION =
  /^(highlight|style|enc|encode|maxLen|maxLength|replace|black|red|green|yellow|blue|magenta|cyan|white)$/;

/** The parts of a date get keys that start with `%`, which no other has. */
function dateLetter(letter: string, count: number): Piece {
  const key = `%${letter}`;
  if (/[zZxX]/.test(letter)) return { key: '%z', source: ZONE };
  if (/[EaG]/.test(letter) || (letter === 'M' && count > 2)) return { key, source: '[A-Za-z]+' };
  if (/[Sn]/.test(letter)) return { key: '%S', source: '\\d{1,9}' };
  if (!/[yMdHhms]/.test(letter)) fail(`The letter "${letter}" of a date format cannot be read`);
  return { key, source: letter === 'y' ? (count === 2 ? '\\d\\d' : '\\d{4}') : '\\d\\d?' };
}

function datePieces([name = 'DEFAULT']: readonly string[]): Piece[] {
  if (name.startsWith('UNIX')) return [{ key: 'time', source: '[\\d.]+' }];
  const tokens = tokenize(entryOf(NAMED_FORMATS, name) ?? name);
  return tokens.map((token) => (typeof token === 'string' ? token : dateLetter(token.letter, token.count)));
}

function specifierPieces({ at, word, options, fit }: Specifier, pattern: string): Piece[] {
  if (word === 'n') return ['\n'];
  if (word === 'd' || word === 'date') return datePieces(options);
  if (ERROR.test(word)) return [];
  if (DECORATION.test(word)) return piecesOf(options[0] ?? '');
  if (/^(notEmpty|varsNotEmpty|variablesNotEmpty)$/.test(word)) return [{ optional: piecesOf(options[0] ?? '') }];
  const [, key, source] =
    CONVERTERS.find(([names]) => names.test(word)) ??
    failAt(pattern, at, `"%${word}" is not a converter that can be read`);
  return [{ key: (key === 'map' && options[0]) || key, ...(source && { source: fit ? ` *${source}` : source }) }];
}

const piecesOf = (pattern: string): Piece[] =>
  parsePattern(pattern).flatMap((part) => (typeof part === 'string' ? part : specifierPieces(part, pattern)));

/** Padding makes one space several, and the spaces at the end of a line are gone. */
const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/ +/g, '(?: +(?! )|$)');

/** No value may run past the text that ends it, so a line that does not fit fails at once, with no backtracking. */
function sourceOf(pieces: readonly Piece[], keys: string[]): string {
  const sources = pieces.map((piece, at) => {
    if (typeof piece === 'string') return literal(piece);
    if ('optional' in piece) return `(?:${sourceOf(piece.optional, keys)})?`;
    keys.push(piece.key);
    const next = pieces[at + 1];
    if (piece.source) return `(${piece.source})`;
    if (piece.key === 'message' || !next) return next ? '(.*?)' : '(.*)';
    return typeof next === 'string' ? `( *(?! )(?:(?!${literal(next)}).)*|)` : `(?=(\\S*))\\${keys.length}`;
  });
  return sources.join('');
}

/** In a form that the clock reads, with no more than the line has. */
function timeOf(parts: Record<string, string | undefined>, zone: string): string | undefined {
  const { y, M, d, H, h, m = '0', s = '0', S = '0', a = '', z = zone } = parts;
  const month = M && (MONTHS[Number(M) - 1] ?? M);
  const date = month && d ? `${month} ${d} ${y ? `${y.padStart(4, '20')} ` : ''}` : '';
  if (!date && !(H ?? h)) return undefined;
  return `${date}${H ?? h ?? 0}:${m.padStart(2, '0')}:${s.padStart(2, '0')}.${S}${a}${z}`;
}

/** The format of the lines that a Log4j conversion pattern writes. Throws, with the place, on a mistake in it. */
export function userPattern(pattern: string): LineFormat & { hasFitted: boolean } {
  const all = piecesOf(pattern);
  const end = all.indexOf('\n');
  const pieces = end < 0 ? all : all.slice(0, end);
  const keys: string[] = [];
  const source = sourceOf(pieces, keys);
  if (!keys.length) fail(`The pattern "${pattern}" has no converter. Write one such as %d %-5p [%t] %c - %m%n`);
  const zone = /%d(?:ate)?\{[^{}]*\}\{(UTC|GMT[^}]*)\}/.exec(pattern)?.[1] ?? '';
  return {
    pattern: new RegExp(`^${source}$`, 's'),
    isGeneral: true,
    hasFitted: false,
    read(groups, file) {
      this.hasFitted = true;
      const record: LogRecord = {};
      const date: Record<string, string> = {};
      for (const [at, key] of keys.entries()) {
        const value = key === 'message' ? groups[at + 1] : groups[at + 1]?.trim();
        if (value && key[0] === '%') date[key.slice(1)] = value;
        else if (value) record[key] = value;
      }
      record.time ??= timeOf(date, zone);
      record.level = entryOf(LETTER_LEVELS, `${record.level}`) ?? record.level;
      return eventOf(record, USUAL_KEYS, file);
    },
  };
}

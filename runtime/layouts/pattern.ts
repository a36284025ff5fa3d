import type { Layout } from '../core/appender.ts';
import { checkOptions, requireText } from '../core/options.ts';
import { StrSubstitutor, type StrSubstitutorOptions } from '../lookups/str-substitutor.ts';
import { compilePattern } from './pattern/compile.ts';
import { errorConverter } from './pattern/exception.ts';
import { consoleArguments } from './pattern/highlight.ts';
import { joinPieces } from './pattern/pieces.ts';
import { substitutePattern } from './pattern/substitute.ts';
import { replacer } from './pattern/transforms.ts';
import type { Converter, Piece } from './pattern/types.ts';

export interface PatternLayoutOptions {
  /** Default: `%m%n`. */
  pattern?: string;
  /** Whether an event's error follows its text when the pattern has no `%ex`. Default: true. */
  alwaysWriteExceptions?: boolean;
  /** Replaces each match in an event's whole text, its error included. `$1` is a group. */
  replace?: { regex: string; replacement: string };
  /** Text before a document's first event. It may hold `${…}`. */
  header?: string;
  /** Text after a document's last event. It may hold `${…}`. */
  footer?: string;
}

type Replace = NonNullable<PatternLayoutOptions['replace']>;

interface Compiled {
  readonly convert: Converter;
  /** Present where a piece has a style. */
  readonly styledPieces: readonly Piece[] | undefined;
  readonly needsLocation: boolean;
  readonly header: string;
  readonly footer: string;
}

function replacing(pieces: readonly Piece[], { regex, replacement }: Replace): Piece {
  const change = replacer(requireText('the regex to replace', regex), requireText('the replacement', replacement));
  const convert = joinPieces(pieces);
  return { convert: (event) => change(convert(event, '')) };
}

function compile(options: PatternLayoutOptions, scope: StrSubstitutorOptions): Compiled {
  checkOptions('Pattern layout', options, 'pattern alwaysWriteExceptions replace header footer');
  const { pattern: source = '%m%n', alwaysWriteExceptions = true, replace, header = '', footer = '' } = options;
  const { pattern, literal } = substitutePattern(requireText('the pattern', source), scope);
  const { pieces: written, handlesError, needsLocation } = compilePattern(pattern, literal);
  const whole = handlesError || !alwaysWriteExceptions ? written : [...written, { convert: errorConverter([]) }];
  const pieces = replace ? [replacing(whole, replace)] : whole;
  const substitutor = new StrSubstitutor(scope);
  return {
    convert: joinPieces(pieces),
    styledPieces: pieces.some((piece) => piece.style) ? pieces : undefined,
    needsLocation,
    header: substitutor.replace(requireText('the header', header)),
    footer: substitutor.replace(requireText('the footer', footer)),
  };
}

/** Writes events as a Log4j conversion pattern says, such as `%d %-5p %c - %m%n`. The pattern is compiled once. */
export function patternLayout(patternOrOptions: string | PatternLayoutOptions = {}): Layout {
  const options = typeof patternOrOptions === 'string' ? { pattern: patternOrOptions } : patternOrOptions;
  let compiled: Compiled | undefined;
  function ready(): Compiled {
    compiled ??= compile(options, {});
    return compiled;
  }
  return {
    contentType: 'text/plain',
    get header() {
      return options?.header && ready().header;
    },
    get footer() {
      return options?.footer && ready().footer;
    },
    get needsLocation() {
      return compiled?.needsLocation;
    },
    start(scope) {
      compiled = compile(options, scope);
    },
    format: (event) => ready().convert(event, ''),
    formatStyled(event) {
      const { styledPieces } = ready();
      return styledPieces && consoleArguments(styledPieces, event);
    },
  };
}

import { oneOf } from '../../core/options.ts';
import { compileRegex } from '../../filters/compile-regex.ts';
import { fail } from '../../values/fail.ts';
import { escapeControls, escapeEntities } from '../escape.ts';
import { wholeNumber } from './level.ts';
import { joinPieces } from './pieces.ts';
import type { Compilation, Converter, ConverterFactory } from './types.ts';

const MAX_REPEATED = 10_000;

/** Checks that there are as many options as `usage` shows. */
export function expectOptions(options: readonly string[], usage: string): [string, string, string] {
  if (options.length < usage.split('{').length - 1) fail(`Expected ${usage}`);
  return options as [string, string, string];
}

function transform(compilation: Compilation, pattern: string, change: (text: string) => string): Converter {
  const inner = joinPieces(compilation.nested(pattern));
  return (event) => change(inner(event, ''));
}

const escapeLineBreaks = (text: string): string => text.replaceAll('\r', '\\r').replaceAll('\n', '\\n');

const ENCODINGS = {
  HTML: (text: string) => escapeLineBreaks(escapeEntities(text)).replaceAll('/', '&#x2F;'),
  XML: escapeEntities,
  JSON: (text: string) => escapeControls(text.replace(/["\\]/g, '\\$&')),
  CRLF: escapeLineBreaks,
};

export const encode: ConverterFactory = (options, compilation) => {
  const [pattern, name = 'HTML'] = expectOptions(options, '%enc{pattern}');
  return transform(compilation, pattern, ENCODINGS[oneOf('encoding', name, ['HTML', 'XML', 'JSON', 'CRLF'])]);
};

function comparing(options: readonly string[], compilation: Compilation, fold: (text: string) => string): Converter {
  const [pattern, test, substitute] = expectOptions(options, '%equals{pattern}{test}{substitute}');
  const inner = joinPieces(compilation.nested(pattern));
  const other = joinPieces(compilation.nested(substitute));
  const wanted = fold(test);
  return (event) => {
    const text = inner(event, '');
    return fold(text) === wanted ? other(event, '') : text;
  };
}

export const equals: ConverterFactory = (options, compilation) => comparing(options, compilation, String);

export const equalsIgnoreCase: ConverterFactory = (options, compilation) =>
  comparing(options, compilation, (text) => text.toLowerCase());

export const maxLength: ConverterFactory = (options, compilation) => {
  const [pattern, length] = expectOptions(options, '%maxLen{pattern}{length}');
  const max = wholeNumber('the length', length);
  return transform(compilation, pattern, (text) =>
    text.length > max ? text.slice(0, max) + (max > 20 ? '...' : '') : text,
  );
};

/** Gives its pattern's text only if a converter in it gives some. */
export const notEmpty: ConverterFactory = (options, compilation) => {
  const pieces = compilation.nested(expectOptions(options, '%notEmpty{pattern}')[0]);
  return (event) => {
    let text = '';
    let hasValue = false;
    for (const { convert, isLiteral } of pieces) {
      const part = convert(event, text);
      if (part && !isLiteral) hasValue = true;
      text += part;
    }
    return hasValue ? text : '';
  };
};

export const repeat: ConverterFactory = (options) => {
  const [unit, times] = expectOptions(options, '%repeat{text}{count}');
  const count = wholeNumber('the count', times);
  if (count * (unit.length || 1) > MAX_REPEATED) fail(`%repeat gives at most ${MAX_REPEATED} characters`);
  const text = unit.repeat(count);
  return { convert: () => text, text };
};

/** Java writes `$0` for the match, `${name}` for a named group and `\$` for a dollar sign. */
const toJsReplacement = (text: string): string =>
  text.replace(/\\(.)|\$\{(\w+)\}|\$0|\$(?!\d)/gs, (token, escaped?: string, group?: string) => {
    if (group) return `$<${group}>`;
    return token === '$0' ? '$&' : (escaped ?? '$') === '$' ? '$$' : (escaped as string);
  });

export function replacer(source: string, substitute: string): (text: string) => string {
  const regex = compileRegex(source, 'g');
  const replacement = toJsReplacement(substitute);
  return (text) => text.replace(regex, replacement);
}

export const replace: ConverterFactory = (options, compilation) => {
  const [pattern, source, substitute] = expectOptions(options, '%replace{pattern}{regex}{substitute}');
  return transform(compilation, pattern, replacer(source, substitute));
};

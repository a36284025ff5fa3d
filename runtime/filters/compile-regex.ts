import { fail } from '../values/fail.ts';

/** What JavaScript would read as plain letters, and so match something other than Java does. */
const JAVA_ONLY = /(?:^|[^\\])(?:\\\\)*(\\[AGHQRVXZehz])/;

/** Compiles a regular expression from a configuration. It may start with flags as in Java, such as `(?i)`. */
export function compileRegex(text: string, flags = ''): RegExp {
  const [prefix = '', inline = ''] = /^\(\?([imsu]+)\)/.exec(text) ?? [];
  const source = text.slice(prefix.length);
  const javaOnly = JAVA_ONLY.exec(source)?.[1];
  if (javaOnly) fail(`Invalid regular expression: /${source}/: JavaScript has no ${javaOnly}`);
  const unicode = /\\p\{/i.test(source) ? 'u' : '';
  try {
    return new RegExp(source, [...new Set(flags + inline + unicode)].join(''));
  } catch (thrown) {
    return fail((thrown as Error).message);
  }
}

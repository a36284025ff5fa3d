import type { ConfigurationOptions } from '../core/configuration.ts';
import type { LoggerContext } from '../core/logger-context.ts';
import { ConfigurationReader, type KeepAppender, type ParseOptions } from './configuration-reader.ts';
import type { ParsedFile } from './parsed-file.ts';
import { salvageRedaction } from './salvage.ts';

/**
 * A file with no `redact` keeps the rules that run when it is applied. While there are none the key is hidden, so that
 * `{ ...defaultSetup(), ...file }` keeps its own.
 */
function keepingRedaction(options: ConfigurationOptions, context: LoggerContext): ConfigurationOptions {
  if (options.redact) return options;
  const get = (): unknown => context.configuration.redactor?.rules;
  const set = (value: unknown): unknown =>
    Object.defineProperty(options, 'redact', { value, writable: true, enumerable: true });
  return Object.defineProperty(options, 'redact', { get, set, enumerable: !!get() });
}

/** Reads a file that is meant for `context`. If it is refused, what runs there still hides what it asked to. */
export function readFor(
  context: LoggerContext,
  text: string,
  options: ParseOptions,
  keep?: KeepAppender,
): [ConfigurationOptions, ParsedFile] {
  try {
    const reader = new ConfigurationReader(text, options);
    return [keepingRedaction(reader.read(keep), context), reader.source];
  } catch (thrown) {
    context.alsoRedact(salvageRedaction(text, options.lookups));
    throw thrown;
  }
}

import type { Appender } from '../core/appender.ts';
import { configureShared, getContext } from '../core/log-manager.ts';
import type { LoggerContext } from '../core/logger-context.ts';
import { checkOptions } from '../core/options.ts';
import { report } from '../host/status-logger.ts';
import { later, type Timer } from '../host/timers.ts';
import { fail } from '../values/fail.ts';
import { describeThrown } from '../values/kind.ts';
import type { KeepAppender, ParseOptions } from './configuration-reader.ts';
import { download } from './download.ts';
import { readFor } from './read.ts';

export interface LoadOptions extends ParseOptions {
  /** The milliseconds between checks for a changed file. Default: the file's `monitorInterval`, or no checks. */
  interval?: number;
  /** Ends the loading and the checks. The configuration that is running stays. */
  signal?: AbortSignal;
  /** The milliseconds that one download may take. Default: 10,000. */
  timeout?: number;
  /** Default: the default context. */
  context?: LoggerContext;
}

/** A timer with a longer delay fires at once. */
const MAX_DELAY = 2 ** 31 - 1;

function checkDelay(name: string, delay: number | undefined): void {
  if (delay !== undefined && !(typeof delay === 'number' && delay > 0 && delay <= MAX_DELAY))
    fail(`${name} is a number of milliseconds from 1 to ${MAX_DELAY}, not ${delay}`);
}

function refuse(url: string | URL, thrown: unknown): false {
  // A query or a user name may hold a secret, and the report reaches the console and the panel.
  const address = describeThrown(url)
    .replace(/[?#].*/s, '')
    .replace(/\/\/[^/]*@/, '//');
  const problem = describeThrown(thrown)
    .replace(/^\w*Error: /, '')
    .replaceAll(describeThrown(url), address);
  report(`The configuration at ${address} was not applied. ${problem}`);
  return false;
}

interface Loader {
  /** Downloads the file and applies it, unless it is as it was the last time. */
  load(): Promise<boolean>;
  /** The caller's interval, or else that of the file that was last applied. */
  interval: number | undefined;
}

function createLoader(url: string | URL, options: LoadOptions): Loader {
  const { context = getContext(), timeout = 10_000, signal, interval } = options;
  const fingerprints = new WeakMap<Appender, string>();
  let lastText: string | undefined;

  const keep: KeepAppender = (name, fingerprint, made) => {
    const running = context.getAppender(name);
    if (running && fingerprints.get(running) === fingerprint) return running;
    fingerprints.set(made, fingerprint);
    return made;
  };

  function apply(text: string): boolean {
    const [configuration, source] = readFor(context, text, options, keep);
    if (!configureShared(context, configuration)) return false;
    loader.interval = interval ?? source.interval;
    const note = source.note?.(true);
    if (note) report(note);
    return true;
  }

  const loader: Loader = {
    interval,
    async load() {
      try {
        const text = await download(url, timeout, signal);
        if (signal?.aborted || text === lastText) return false;
        lastText = text;
        return apply(text);
      } catch (thrown) {
        return !signal?.aborted && refuse(url, thrown);
      }
    },
  };
  return loader;
}

function repeat(loader: Loader, signal: AbortSignal | undefined): void {
  let timer: Timer | undefined;
  function schedule(): void {
    if (loader.interval && !signal?.aborted) timer = later(() => loader.load().then(schedule), loader.interval);
  }
  signal?.addEventListener('abort', () => clearTimeout(timer));
  schedule();
}

/**
 * Fetches a configuration file and applies it. Resolves to whether that worked, and never rejects: a trouble goes to the
 * status logger, and the running configuration stays. With `interval`, checks go on even if the first load failed.
 */
export async function loadConfiguration(url: string | URL, options: LoadOptions = {}): Promise<boolean> {
  try {
    checkOptions('loadConfiguration', options, 'interval signal timeout context types lookups stompAppender');
    const { interval, timeout, signal } = options;
    checkDelay('interval', interval);
    checkDelay('timeout', timeout);
    if (signal?.aborted) return false;
    const loader = createLoader(url, options);
    const isApplied = await loader.load();
    repeat(loader, signal);
    return isApplied;
  } catch (thrown) {
    return refuse(url, thrown);
  }
}

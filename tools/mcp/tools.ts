import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Row } from '../../panel/engine/table/row.ts';
import { StreamRows } from '../../panel/engine/table/stream-rows.ts';
import { connectApp, type LinkedApp } from '../link/linked-app.ts';
import { Advisor } from '../logs/advisor.ts';
import { appInput } from '../logs/app-input.ts';
import { Arrivals } from '../logs/arrivals.ts';
import { reasonOf } from '../logs/file-bytes.ts';
import { fileInput } from '../logs/file-input.ts';
import { checkQuery, withTest } from '../logs/find.ts';
import type { Input, Listener } from '../logs/input.ts';
import { loggerLines } from '../logs/logger-lines.ts';
import { plain } from '../logs/paint.ts';
import { safeLine } from '../logs/safe-text.ts';
import { setLevel } from '../logs/set-level.ts';
import { type Answer, pageOf } from './answer.ts';
import { Matches } from './matches.ts';

export interface Arguments {
  query?: string;
  file?: string;
  maps?: string[];
  cursor?: string;
  limit?: number;
  logger?: string;
  level?: string;
  minutes?: number;
  seconds?: number;
}

/** One call of a tool. */
export interface Call {
  listener: Listener;
  signal: AbortSignal;
}

const numberOf = (cursor: string | undefined): number | undefined =>
  cursor === undefined ? undefined : Number(cursor);

/** A pipe or a device may never end, and standard input carries the agent's own calls. */
async function pathOf(file: string): Promise<string> {
  const stats = await stat(file).catch((thrown) => Promise.reject(new Error(`${file}: ${reasonOf(thrown)}`)));
  if (!stats.isFile()) throw new Error(`${file} is not a regular file.`);
  return resolve(file);
}

/** What an agent can do. It keeps one connection to the link, so that the levels that it set end when it leaves. */
export class Tools {
  #linking: Promise<{ app: LinkedApp; arrivals: Arrivals }> | undefined;
  /** For each file, how many events it had at the last call. */
  readonly #lengths = new Map<string, number>();

  async loggers({ logger = '', file, cursor }: Arguments, call: Call): Promise<Answer> {
    const lines = await loggerLines(await this.#open(file, call), logger === 'root' ? '' : logger, plain);
    const summary = lines.length
      ? 'Each logger has its level and its events, with those of the loggers under it. A "silent" line is a call that the level switches off.'
      : 'There is no such logger.';
    return { summary, ...pageOf(lines, numberOf(cursor)) };
  }

  async set_level({ logger = '', level = '', minutes = 10 }: Arguments, { listener }: Call): Promise<Answer> {
    const { app, arrivals } = await this.#link(listener);
    const done = await setLevel(
      app,
      { logger, level, duration: minutes * 60_000, endsWithClient: true },
      listener.notice,
    );
    arrivals.take();
    return { summary: `${done} It applies to what is logged from now on, so repeat the action in the app.` };
  }

  async search({ query = '', file, maps, limit, cursor }: Arguments, call: Call): Promise<Answer> {
    checkQuery(query);
    const advisor = new Advisor(await this.#open(file, call, maps));
    const { input } = advisor;
    const answer = await (await gather(query, input, new Matches(limit, numberOf(cursor)), call)).describe(input);
    if (answer.data?.length) return answer;
    // The guess names a logger or a field of the page's, so it is data too.
    const guess = await advisor.guess(query);
    if (guess) return { ...answer, data: [safeLine(guess)] };
    return file ? answer : { ...answer, more: 'A level may be switching the lines off. The tool loggers shows them.' };
  }

  async patterns({ query = '', file, cursor }: Arguments, call: Call): Promise<Answer> {
    checkQuery(query);
    const matches = await gather(query, await this.#open(file, call), new Matches(1), call);
    const summary = `${matches.summary} Errors and warnings come first, then the most frequent. * stands for what varies.`;
    return { summary, ...pageOf(matches.patternLines(), numberOf(cursor)) };
  }

  /** What came since the last call counts too, since the agent may have acted in the app before it began to wait. */
  async wait_for({ query = '', file, seconds = 30 }: Arguments, call: Call): Promise<Answer> {
    checkQuery(query);
    const done = new AbortController();
    const timer = setTimeout(() => done.abort(), seconds * 1000);
    call.signal.addEventListener('abort', () => done.abort());
    const waiting = { ...call, signal: done.signal };
    const matches = new Matches();
    try {
      const input = await (file ? this.#newInFile(file, waiting) : this.#newInApp(waiting));
      for await (const [rows, test] of withTest(query, input)) {
        matches.add(rows, test);
        if (matches.count) break;
      }
      if (!matches.count)
        return { summary: `Nothing matched within ${seconds} s. ${matches.total} other events came.` };
      const answer = await matches.describe(input);
      // The cursor of these few would mean other events to `search`.
      return { ...answer, more: answer.more?.replace(/Narrow.*/, 'The tool search has them.') };
    } finally {
      clearTimeout(timer);
      done.abort();
    }
  }

  async #link({ notice }: Listener): Promise<{ app: LinkedApp; arrivals: Arrivals }> {
    // The dev server may have been started, or started again, since the last call.
    const last = this.#linking;
    this.#linking = (async () => {
      const known = await last?.catch(() => undefined);
      if (known?.app.isOpen()) return known;
      const app = await connectApp(notice);
      await app.ask({ name: 'sync' });
      return { app, arrivals: new Arrivals(app) };
    })();
    return this.#linking;
  }

  async #open(file: string | undefined, { listener }: Call, maps: string[] = []): Promise<Input> {
    if (file) return this.#counted(file, await fileInput(await Promise.all([file, ...maps].map(pathOf)), listener), 0);
    const { app, arrivals } = await this.#link(listener);
    const input = await appInput(app, listener);
    arrivals.take();
    return input;
  }

  async #newInApp({ listener, signal }: Call): Promise<Pick<Input, 'batches' | 'levels' | 'readText'>> {
    const { app, arrivals } = await this.#link(listener);
    const { levels, readText } = await appInput(app, listener, true);
    const rows = new StreamRows();
    async function* batches(): AsyncGenerator<Row[]> {
      while (!signal.aborted) yield (await arrivals.next(signal)).map((event) => rows.rowOf(event));
    }
    return { batches: batches(), levels, readText };
  }

  async #newInFile(file: string, call: Call): Promise<Input> {
    if (!this.#lengths.has(file)) await gather('', await this.#open(file, call), new Matches(1), call);
    const input = await fileInput([await pathOf(file)], call.listener, { follow: true, signal: call.signal });
    return this.#counted(file, input, this.#lengths.get(file) ?? 0);
  }

  /** Leaves out a file's first events, and remembers how many it has. */
  #counted(file: string, input: Input, skipped: number): Input {
    const lengths = this.#lengths;
    async function* batches(): AsyncGenerator<Row[]> {
      let length = 0;
      lengths.set(file, skipped);
      for await (const rows of input.batches) {
        const fresh = rows.slice(Math.max(0, skipped - length));
        length += rows.length;
        lengths.set(file, Math.max(length, skipped));
        yield fresh;
      }
    }
    return { ...input, batches: batches() };
  }
}

async function gather(query: string, input: Input, matches: Matches, { signal }: Call): Promise<Matches> {
  for await (const [rows, test] of withTest(query, input)) {
    signal.throwIfAborted();
    matches.add(rows, test);
  }
  return matches;
}

#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { version } from '../../package.json' with { type: 'json' };
// The command `logpane`. Each subcommand's code is loaded only when it runs, so that a search starts fast.
import { durationOf } from '../../panel/engine/duration.ts';
import { endOnClosedPipe, exit, terminal } from './terminal.ts';

function refuse(expected: string): never {
  throw new InvalidArgumentError(`Give ${expected}.`);
}

const wholeNumber =
  (least: number, most: number) =>
  (text: string): number =>
    /^\d+$/.test(text) && +text >= least && +text <= most ? +text : refuse(`a whole number from ${least} to ${most}`);

function duration(text: string): number {
  const milliseconds = Math.ceil(durationOf(text));
  return milliseconds > 0 && milliseconds <= 7 * 86_400_000
    ? milliseconds
    : refuse('a time such as 30s, 10m or 2h, up to 7d');
}

const addOrigin = (text: string, others: string[] = []): string[] =>
  /^https?:/.test(text) && URL.canParse(text)
    ? [...others, new URL(text).origin]
    : refuse('an origin, such as http://shop.test:3000');

const program = new Command('logpane')
  .description('Search log files and the running app, and change its levels while it runs.')
  .version(version, '--version')
  .exitOverride()
  .addHelpText(
    'after',
    `
With no file, a command reads the running app. The file - is standard input.
Exit codes are grep's: 0 found, 1 nothing found, 2 trouble.

Examples:
  logpane search 'level>=warn status>=500' api.log report.html
  logpane loggers
  logpane level shop.checkout debug --for 10m
  logpane search logger:shop.checkout --follow`,
  );

const subcommand = (usage: string, description: string, ...examples: string[]): Command =>
  program
    .command(usage)
    .description(description)
    .addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`);

const readingFiles = (command: Command): Command =>
  command
    .option('--pattern <pattern>', 'the Log4j pattern of a file in an unknown format')
    .option('--zone <zone>', 'the time zone of the times that name none, such as Europe/Paris');

readingFiles(
  subcommand(
    'search <query> [files...]',
    'print the events that match a query',
    "logpane search 'level>=error -logger:ads' api.log web.log.gz",
    "logpane search 'status=402 OR /declined|refused/' --context 3",
    "logpane search '' api.log --format csv > api.csv",
    'docker logs -f api | logpane search timeout -',
  )
    .option('--format <format>', 'write an export: text, ndjson, json, csv, html, xml, syslog or report')
    .option('--limit <n>', 'stop after n matches', wholeNumber(1, 1e12))
    .option('--context <n>', 'also print n events before and after each match', wholeNumber(0, 10_000))
    .option('--follow', 'keep printing as the files grow or the app logs'),
)
  // A query may start with a minus, which leaves events out.
  .allowUnknownOption()
  .action(async (query: string, files: string[], options) => {
    const unknown = [query, ...files].find((word) => /^--\w/.test(word));
    if (unknown && !process.argv.includes('--'))
      throw new Error(`Unknown option ${unknown}. See logpane search --help.`);
    exit(await (await import('./commands/search.ts')).search(query, files, options));
  });

readingFiles(
  subcommand(
    'patterns [files...]',
    'count the events by their pattern, the most frequent first',
    'logpane patterns api.log',
    "logpane patterns --search 'level>=warn'",
  ).option('--search <query>', 'count only the events that match'),
).action(async (files: string[], options) =>
  exit(await (await import('./commands/patterns.ts')).patterns(files, options)),
);

readingFiles(
  subcommand(
    'view [files...]',
    'open the panel in the browser, and keep following',
    'logpane view api.log web.log',
    'logpane view',
  ).option('--no-open', 'only print the address'),
).action(async (files: string[], options) => exit(await (await import('./commands/view.ts')).view(files, options)));

readingFiles(
  subcommand(
    'loggers [files...]',
    'print the loggers with their levels, counts and silent calls',
    'logpane loggers',
    'logpane loggers report.html',
  ),
).action(async (files: string[], options) =>
  exit(await (await import('./commands/loggers.ts')).loggers(files, options)),
);

subcommand(
  'level <logger> <level>',
  "set a logger's level in the running app, until the link stops",
  'logpane level shop.checkout debug --for 10m',
  'logpane level root warn',
  'logpane level shop.checkout reset',
)
  .option('--for <time>', 'end the edit after this time, such as 30s, 10m or 2h', duration)
  .action(async (logger: string, level: string, options) =>
    exit(await (await import('./commands/level.ts')).level({ logger, level, duration: options.for })),
  );

subcommand('serve', 'link an app that does not use Vite', 'logpane serve', 'logpane serve --origin https://shop.test')
  .option('--port <port>', 'the port to listen on', wholeNumber(0, 65_535), 4560)
  .option('--host [address]', 'also take pages from the network, such as a phone')
  .option('--origin <origin>', "take only this origin's pages, instead of this machine's; can be repeated", addOrigin)
  .action(async (options) => exit(await (await import('./commands/serve.ts')).serve(options)));

subcommand(
  'mcp',
  'serve these commands to a coding agent, over standard input and output',
  'claude mcp add logpane -- npx logpane mcp',
).action(async () => exit(await (await import('../mcp/server.ts')).serveMcp(version)));

// JSON.parse leaves short strings in the old heap, which V8 would let grow fourfold between two collections.
setFlagsFromString('--heap-growing-percent=30');
endOnClosedPipe();
program.parseAsync().catch((thrown: Error) => {
  // Commander has printed its own message, or the help that was asked for.
  if (thrown instanceof CommanderError) terminal.hasTrouble = thrown.exitCode !== 0;
  else terminal.trouble(thrown.message);
  process.stdout.write('', () => exit(true));
});

import { fromJsonSchema, type JsonSchemaType, McpServer } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { safeText } from '../logs/safe-text.ts';
import { clipped, textOf } from './answer.ts';
import { DEFAULT_LIMIT } from './matches.ts';
import { type Arguments, Tools } from './tools.ts';

const INSTRUCTIONS = `Reads the logs of the running web app, or of a log file, and raises a logger's level while the app runs.
To find a bug: search for level>=warn, call loggers to see which calls are switched off, raise that logger with set_level,
repeat the action in the app, and call wait_for or search. No source needs to change.`;

const ARGUMENTS = {
  query: {
    type: 'string',
    description:
      'Words, "a phrase", /regex/, level>=warn, logger:shop.cart (with those under it), thread:server, or a logged field: status>=500, user.id=7. A space is AND. Also OR, brackets, and -term to leave out. Empty matches all.',
  },
  file: {
    type: 'string',
    minLength: 1,
    description: 'The path of a log file or a report. Without it, the running app is read.',
  },
  maps: {
    type: 'array',
    items: { type: 'string', pattern: '\\.map$' },
    description: "The paths of source maps, for the stacks in a file. The running app's are found by themselves.",
  },
  cursor: { type: 'string', pattern: '^\\d+$', description: 'From the last answer, to get what it left out.' },
  limit: {
    type: 'integer',
    minimum: 1,
    maximum: 200,
    description: `The most events to show. Default: ${DEFAULT_LIMIT}.`,
  },
  logger: { type: 'string', description: 'A name such as shop.checkout, or root. It includes the loggers under it.' },
  level: { type: 'string', description: "TRACE, DEBUG, INFO, WARN, ERROR or OFF, or reset for the app's own." },
  minutes: { type: 'number', exclusiveMinimum: 0, maximum: 120, description: 'When it reverts. Default: 10.' },
  seconds: { type: 'number', exclusiveMinimum: 0, maximum: 300, description: 'How long to wait. Default: 30.' },
} satisfies Record<keyof Arguments, JsonSchemaType>;

type Name = keyof Arguments;

const TOOLS: Record<keyof Tools, { description: string; required?: Name[]; optional: Name[] }> = {
  loggers: {
    description:
      'Lists the loggers with their levels and counts, and the silent calls: the logging calls that a level switches off. It tells which level to raise.',
    optional: ['logger', 'file', 'cursor'],
  },
  set_level: {
    description: "Sets a logger's level in the running app. It holds across reloads, and reverts by itself.",
    required: ['logger', 'level'],
    optional: ['minutes'],
  },
  search: {
    description:
      'Finds events, also from before a reload. Many matches are given as their patterns and the newest events.',
    required: ['query'],
    optional: ['file', 'maps', 'limit', 'cursor'],
  },
  patterns: {
    description: 'Counts the events by their message pattern, which is the shortest overview of a log.',
    optional: ['query', 'file', 'cursor'],
  },
  wait_for: {
    description:
      'Waits for an event that matches, and gives it. An event that came since the last call of these tools counts too.',
    required: ['query'],
    optional: ['file', 'seconds'],
  },
};

function createServer(version: string): McpServer {
  const server = new McpServer({ name: 'logpane', version }, { instructions: INSTRUCTIONS });
  const tools = new Tools();
  for (const [name, { description, required = [], optional }] of Object.entries(TOOLS)) {
    const properties = Object.fromEntries([...required, ...optional].map((key) => [key, ARGUMENTS[key]]));
    const inputSchema = fromJsonSchema<Arguments>({
      type: 'object',
      properties,
      required,
      additionalProperties: false,
    });
    const annotations = { readOnlyHint: name !== 'set_level', destructiveHint: false, openWorldHint: false };
    server.registerTool(name, { description, inputSchema, annotations }, async (args, { mcpReq: { signal } }) => {
      const notices: string[] = [];
      let isError = false;
      const notice = (text: string): void => void notices.push(safeText(text));
      const trouble = (text: string): void => {
        isError = true;
        notice(text);
      };
      const answer = await tools[name as keyof Tools](args, {
        listener: { notice, trouble, progress() {} },
        signal,
      }).catch(({ message }: Error) => {
        isError = true;
        return { summary: clipped(safeText(message), 1000) };
      });
      return { isError, content: [{ type: 'text', text: textOf(answer, notices) }] };
    });
  }
  return server;
}

/** Serves until the agent closes standard input. */
export async function serveMcp(version: string): Promise<boolean> {
  serveStdio(() => createServer(version));
  await new Promise((resolve) => process.stdin.once('end', resolve).once('close', resolve));
  return true;
}

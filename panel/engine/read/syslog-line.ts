import { COMMON_LEVELS } from '../level-names.ts';
import type { LogRecord } from './reader.ts';
import { SYSLOG_LEVELS } from './record-level.ts';

const RFC_5424 = /^<(\d{1,3})>1 (\S+) (\S+) (\S+) (\S+) (\S+) /;
const BSD = /^<(\d{1,3})>(\w{3} [ \d]\d \d\d:\d\d:\d\d|\d{4}-\S+) (\S+) (?:([^\s:[]+)(?:\[(\d+)\])?: )?(.*)/s;
const ELEMENT = /\[([^\s\]]+)((?: [^\s=\]"]+="(?:[^"\\]|\\.)*")*)\]/y;
const PARAMETER = / ([^\s=]+)="((?:[^"\\]|\\.)*)"/g;

/** A line break in a message is spelt `\n`. In a Windows path those two characters are not one. */
const withLineBreaks = (text: string): string =>
  /\b[A-Z]:\\/.test(text) && !text.includes('\\n\\tat ')
    ? text
    : text.replaceAll('\\n', '\n').replaceAll('\n\\t', '\n\t');

const given = (field: string | undefined): string | undefined => (/^[-–]$/.test(field ?? '') ? undefined : field);

function structuredData(text: string): { elements: Map<string, LogRecord>; rest: string } {
  const elements = new Map<string, LogRecord>();
  let end = text.startsWith('-') ? 1 : 0;
  ELEMENT.lastIndex = 0;
  for (let found = ELEMENT.exec(text); found; found = ELEMENT.exec(text)) {
    const [, id = '', parameters = ''] = found;
    const pairs = [...parameters.matchAll(PARAMETER)].map(([, key, value = '']) => [
      key,
      value.replace(/\\(["\\\]])/g, '$1'),
    ]);
    elements.set(id.replace(/@.*/, ''), Object.fromEntries(pairs));
    end = ELEMENT.lastIndex;
  }
  return { elements, rest: text.slice(end).replace(/^ \uFEFF?/, '') };
}

/** The record of a line of syslog, in the form of RFC 5424 or RFC 3164. */
export function syslogLine(line: string): LogRecord | undefined {
  const modern = RFC_5424.exec(line);
  const [header = '', priority, time, hostname, app, pid, last = ''] = modern ?? BSD.exec(line) ?? [];
  if (!header) return undefined;
  const level = SYSLOG_LEVELS[Number(priority) % 8] as string;
  const common = { time: given(time), level, logger: given(app) ?? '', hostname: given(hostname), pid: given(pid) };
  if (!modern) return { ...common, message: withLineBreaks(last) };
  const { elements, rest } = structuredData(line.slice(header.length));
  const { log, mdc, ...others } = Object.fromEntries(elements);
  const fields: LogRecord = Object.assign({}, ...Object.values(others));
  const context = { ...mdc, ...(given(last) && { msgId: last }) };
  const record = { ...common, ...log, message: withLineBreaks(rest), context };
  if (log?.seq === undefined) return { ...fields, ...record };
  // Logpane puts the run where the process goes.
  const intLevel = COMMON_LEVELS.get(`${log.level}`) ?? COMMON_LEVELS.get(level);
  return { ...record, run: pid, pid: undefined, intLevel, app: given(app), data: fields };
}

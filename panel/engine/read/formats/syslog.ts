import { COMMON_LEVELS } from '../../level-names.ts';
import { takeStack } from '../errors.ts';
import { inside } from '../inside.ts';
import type { LineFormat, RecordFormat } from '../log-file.ts';
import { isText, type LogRecord } from '../reader.ts';
import { eventOf, USUAL_KEYS } from '../record-event.ts';
import { isLevelName, SYSLOG_LEVELS } from '../record-level.ts';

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

const levelOf = (priority: string | undefined): string | undefined => priority && SYSLOG_LEVELS[Number(priority) % 8];

export const rfc5424: LineFormat = {
  pattern: /^<(\d{1,3})>1 (\S+) (\S+) (\S+) (\S+) (\S+) (.*)/s,
  isOneLine: true,
  read([, priority, time, hostname, app, pid, msgId, text], file) {
    const level = levelOf(priority) as string;
    const common = { time: given(time), level, logger: given(app) ?? '', hostname: given(hostname) };
    const { elements, rest } = structuredData(text);
    const { log, mdc, ...others } = Object.fromEntries(elements);
    const data: LogRecord = Object.assign({}, ...Object.values(others));
    const context = { ...(given(pid) && !log?.seq && { pid }), ...mdc, ...(given(msgId) && { msgId }) };
    const record = { ...common, ...log, message: withLineBreaks(rest), context, data };
    if (log?.seq === undefined) return inside(eventOf(record, USUAL_KEYS, file), file);
    // Logpane puts the run where the process goes.
    const intLevel = COMMON_LEVELS.get(`${log.level}`) ?? COMMON_LEVELS.get(level);
    return takeStack(eventOf({ ...record, run: pid, intLevel, app: given(app) }, USUAL_KEYS, file));
  },
};

/** RFC 3164, and the files of rsyslog and `journalctl`, which lack the priority: `Jan 31 10:00:00 web1 sshd[99]: text` */
export const bsdSyslog: LineFormat = {
  pattern:
    /^(?:<(\d{1,3})>)?([A-Z][a-z]{2} [ \d]?\d \d\d:\d\d:[\d.]+|\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-][\d:]+)) (\w[\w.-]*|-) +(?:([^\s:[]+)(?:\[([^\s\]]+)\]:?|:)(?: |$))?(.*)/s,
  isOneLine: true,
  read([, priority, time, hostname, app = '', pid, message], file) {
    // With no priority, any line might start with a time and a word. Few write a zone as an offset, as rsyslog does.
    const isSure = priority || (app && (pid || !time.endsWith('Z')) && !isLevelName(hostname) && !isLevelName(app));
    if (!isSure) return undefined;
    const text = message.includes('#01') ? message.replaceAll('#012', '\n').replaceAll('#011', '\t') : message;
    const event = file.event(time, levelOf(priority), app, priority ? withLineBreaks(text) : text);
    event.context = pid ? { hostname, pid } : { hostname };
    return inside(event, file);
  },
};

/** `journalctl -o json`. It writes a text that has colours or is not UTF-8 as a list of bytes. */
export const journald: RecordFormat = {
  fits: (record) => record.__REALTIME_TIMESTAMP,
  read({ __REALTIME_TIMESTAMP: time, PRIORITY: level, MESSAGE: text, SYSLOG_IDENTIFIER: name, ...others }, file) {
    const message = Array.isArray(text) ? new TextDecoder().decode(Uint8Array.from(text)) : text;
    const logger = [name, others._COMM, others._SYSTEMD_UNIT].find(isText);
    return inside(eventOf({ time, level, logger, message, context: others }, USUAL_KEYS, file), file);
  },
};

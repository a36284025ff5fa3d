import { inside } from '../inside.ts';
import type { LineFormat } from '../log-file.ts';
import { isLevelName, LETTER_LEVELS } from '../record-level.ts';
import { ISO, MONTHS } from '../time-syntax.ts';

const withoutYear = (month: string, day: string, time: string): string => `${MONTHS[Number(month) - 1]} ${day} ${time}`;

/** Go's `log`: `2030/01/31 10:00:00 main.go:12: text` */
export const goLog: LineFormat = {
  pattern: /^(\d{4}\/\d\d\/\d\d \d\d:\d\d:\d\d(?:\.\d{6})?) (?!\[[a-z]+\] \d+#)(?:(\S+\.go):(\d+): )?(.*)/s,
  read([, time, source, line, message], file) {
    const event = file.event(time, undefined, '', message);
    if (source) event.location = { file: source, line: Number(line) };
    return inside(event, file);
  },
};

/** klog and glog: `E0131 10:00:00.123456    4711 server.go:12] text` */
export const klog: LineFormat = {
  pattern: /^([IWEF])(\d\d)(\d\d) ([\d:.]{8,18}) +(\d+) ([^\s:]+):(\d+)\] ?(.*)/s,
  read([, letter, month, day, time, pid, source, line, message], file) {
    const event = file.event(withoutYear(month, day, time), LETTER_LEVELS[letter], '', message);
    event.location = { file: source, line: Number(line) };
    event.context = { pid };
    return event;
  },
};

/** Python's default: `WARNING:shop.cart:text` */
export const pythonDefault: LineFormat = {
  pattern: /^(DEBUG|INFO|WARNING|ERROR|CRITICAL):([^\s:]+):(.*)/s,
  read: ([, level, logger, message], file) => file.event(undefined, level, logger, message),
};

/** The format of Python's tutorial: `2030-01-31 10:00:00,123 - shop.cart - WARNING - text` */
export const pythonUsual: LineFormat = {
  pattern: new RegExp(`^(${ISO}) - ([\\w.]+) - (DEBUG|INFO|WARNING|ERROR|CRITICAL) - (.*)`, 's'),
  read: ([, time, logger, level, message], file) => file.event(time, level, logger, message),
};

/** `[2030-01-31T10:00:00.123456+00:00] app.ERROR: text {"id":1} []`, also as Laravel writes it. */
export const monologText: LineFormat = {
  pattern: new RegExp(`^\\[(${ISO})\\] ([\\w.-]+)\\.([A-Z]+): ?(.*)`, 's'),
  read: ([, time, channel, level, message], file) =>
    isLevelName(level) ? file.event(time, level, channel, message.replace(/( \[\]){1,2}$/, '')) : undefined,
};

/** Serilog's console and file: `[10:00:00 INF] text` and `2030-01-31 10:00:00.123 +01:00 [INF] text` */
export const serilogText: LineFormat = {
  pattern: /^\[?((?:\d{4}-\d\d-\d\d )?\d\d:\d\d:[\d.]+(?: [+-]\d\d:\d\d)?) \[?(VRB|DBG|INF|WRN|ERR|FTL)\] ?(.*)/s,
  read: ([, time, level, message], file) => file.event(time, level, '', message),
};

const DOTNET_LEVELS: Readonly<Record<string, string>> = {
  trce: 'TRACE',
  dbug: 'DEBUG',
  fail: 'ERROR',
  crit: 'CRITICAL',
};

/** The console of .NET: `fail: Shop.Cart[14]`, and the message on the next line. */
export const dotnetConsole: LineFormat = {
  pattern: /^(trce|dbug|info|warn|fail|crit): ([\w.+`]+)\[-?\d+\](?: (.*)|$)/s,
  read: ([, level, logger, message = ''], file) =>
    file.event(undefined, DOTNET_LEVELS[level] ?? level, logger, message),
  readMore(event, line) {
    if (event.message || !line.startsWith('      ')) return false;
    event.message = line.trimStart();
    return true;
  },
};

/** java.util.logging writes the time and the caller on one line, and the level and the message on the next. */
export const javaUtilLogging: LineFormat = {
  pattern: /^(\w{3} \d\d?, \d{4} \d\d?:\d\d:\d\d\s[AP]M) ([a-z][\w$]*\.[\w.$]+)(?: (\S+))?$/,
  read([, time, logger, method], file) {
    const event = file.event(time, undefined, logger, '');
    if (method) event.context = { method };
    return event;
  },
  readMore(event, line, file) {
    const [, level, message = ''] = (!event.level && /^([A-Z]+): ?(.*)/.exec(line)) || [];
    if (!level) return false;
    file.setLevel(event, level);
    event.message = message;
    return true;
  },
};

/** Android's logcat: `01-31 10:00:00.123  4711  4712 W Tag: text` */
export const logcat: LineFormat = {
  pattern: /^(\d{4}-)?(\d\d)-(\d\d) (\d\d:\d\d:[\d.]+) +(\d+) +(\d+) ([VDIWEFA]) (.*?):(?: (.*)|$)/s,
  isOneLine: true,
  read([, year, month, day, time, pid, tid, letter, tag, message = ''], file) {
    const when = year ? `${year}${month}-${day} ${time}` : withoutYear(month, day, time);
    const event = file.event(when, LETTER_LEVELS[letter], tag.trim(), message);
    event.context = { pid, tid };
    return event;
  },
};

/** Its formats `time` and `brief`: `01-31 10:00:00.123 W/Tag( 4711): text` */
export const logcatBrief: LineFormat = {
  pattern: /^(?:(\d\d)-(\d\d) (\d\d:\d\d:[\d.]+) )?([VDIWEFA])\/([^(]{1,100})\( *(\d+)\): ?(.*)/s,
  isOneLine: true,
  read([, month, day, time, letter, tag, pid, message], file) {
    const event = file.event(time && withoutYear(month, day, time), LETTER_LEVELS[letter], tag.trim(), message);
    event.context = { pid };
    return event;
  },
};

import type { Appender, Layout } from '../../core/appender.ts';
import { checkCount, oneOf } from '../../core/options.ts';
import type { LogEvent } from '../../event/log-event.ts';
import { byteLength } from '../../host/byte-length.ts';
import { type SyslogLayoutOptions, syslogLayout } from '../../layouts/syslog.ts';
import { fail } from '../../values/fail.ts';
import { checkOutboxOptions, type OutboxOptions } from './options.ts';
import { outboxAppender } from './outbox-appender.ts';
import { socketTransport } from './socket-transport.ts';
import { wrapLayout } from './wrap-layout.ts';

/** The options of `syslogAppender`: its own, and those of `syslogLayout`. */
export interface SyslogAppenderOptions extends OutboxOptions, SyslogLayoutOptions {
  /** The `wss:` or `ws:` address of a bridge to the daemon's TCP port, such as websockify. */
  url: string;
  /** The subprotocols to offer. */
  protocols?: string | string[];
  /** Another format, for a plain socket server. */
  layout?: Layout;
  /** What sets records apart: their length before them, or a line break after. Default: `lines` with a `layout`, else `octets`. */
  framing?: 'octets' | 'lines';
  /** A longer record is cut, and marked. Default: 8,000, which rsyslog takes as it comes, and no limit with a `layout`. */
  maxMessageBytes?: number;
}

const LAYOUT_KEYS = 'format facility hostName appName messageId enterpriseNumber includeMDC';
const CUT = '…[cut]';
/** RFC 5424 has every receiver take this much. */
const MIN_BYTES = 480;

/** The start of a text that fits, with no character split. */
function cut(text: string, maxBytes: number): string {
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(maxBytes - byteLength(CUT)));
  return text.slice(0, read) + CUT;
}

function framed(options: SyslogAppenderOptions): Layout {
  const { format, facility, hostName, appName, messageId, enterpriseNumber, includeMDC, layout } = options;
  const { framing = layout ? 'lines' : 'octets', maxMessageBytes = layout ? Number.POSITIVE_INFINITY : 8000 } = options;
  const inner =
    layout ?? syslogLayout({ format, facility, hostName, appName, messageId, enterpriseNumber, includeMDC });
  const isCounted = `${framing}`.toLowerCase() === 'octets';

  function textOf(event: LogEvent): string {
    const text = inner.format(event).replace(/\r?\n$/, '');
    return isCounted ? text : text.replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  }

  function fitted(event: LogEvent): string {
    const text = textOf(event);
    if (byteLength(text) <= maxMessageBytes) return text;
    // A cut within the structured data would make the record unreadable, so large data is left out whole.
    const isHeadLong = !layout && byteLength(textOf({ ...event, message: '', error: undefined })) > maxMessageBytes / 2;
    const bare = { ...event, logger: event.logger.slice(0, 50), context: undefined, data: undefined };
    return cut(isHeadLong ? textOf(bare) : text, maxMessageBytes);
  }

  return wrapLayout(inner, {
    format(event) {
      const text = fitted(event);
      return isCounted ? `${byteLength(text)} ${text}` : `${text}\n`;
    },
  });
}

/** Sends RFC 5424 messages over a WebSocket that a bridge passes to a syslog daemon's TCP port. */
export const syslogAppender = (options: SyslogAppenderOptions): Appender =>
  outboxAppender('Syslog', framed({ ...options }), options, () => {
    const checked = checkOutboxOptions(options, `url protocols layout framing maxMessageBytes ${LAYOUT_KEYS}`);
    const { url, protocols, layout, framing = 'octets', maxMessageBytes = MIN_BYTES } = checked;
    oneOf('framing', framing, ['octets', 'lines']);
    checkCount({ maxMessageBytes });
    if (maxMessageBytes < MIN_BYTES) fail(`maxMessageBytes is at least ${MIN_BYTES}, not ${maxMessageBytes}`);
    const unused = layout && LAYOUT_KEYS.split(' ').find((key) => checked[key as 'format'] !== undefined);
    if (unused) fail(`${unused} is an option of the syslog format, which layout replaces`);
    return socketTransport({ url, protocols, binary: true });
  });

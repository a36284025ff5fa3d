import type { Fields } from '../../../../runtime/values/snapshot.ts';
import type { LineFormat } from '../log-file.ts';
import { levelOfStatus } from '../record-level.ts';

const QUOTED = '"((?:[^"\\\\]|\\\\.)*)"';

/** The common and the combined format, perhaps with a virtual host before it and more fields after it. Django's has no client. */
export const accessLog: LineFormat = {
  pattern: new RegExp(
    `^(?:((?:\\S+ ){1,3}?)\\S+ (\\S+) )?\\[([^\\]]{19,32})\\] ${QUOTED} (\\d{3}) (\\d+|-)(?: ${QUOTED} ${QUOTED})?(.*)`,
  ),
  isOneLine: true,
  read([, client, user = '-', time, request, status, bytes, referrer = '-', userAgent = '-', rest], file) {
    const [method = '', url, protocol] = request.split(' ');
    const message = `${url ? `${method} ${url}` : request} ${status}${rest}`;
    const event = file.event(time, levelOfStatus(Number(status)), '', message);
    const context: Fields = { status: Number(status) };
    if (client) context.client = client.trimEnd();
    if (url) Object.assign(context, { method, url });
    if (protocol) context.protocol = protocol;
    if (bytes !== '-') context.bytes = Number(bytes);
    if (user !== '-') context.user = user;
    if (referrer !== '-') context.referrer = referrer;
    if (userAgent !== '-') context.userAgent = userAgent;
    event.context = context;
    return event;
  },
};

/** `[Thu Jan 31 10:00:00.123456 2030] [core:error] [pid 8:tid 141] [client 10.0.0.1:5555] text` */
export const apacheError: LineFormat = {
  pattern:
    /^\[(\w{3} \w{3} [ \d]\d [\d:.]+ \d{4})\] \[(?:([\w-]*):)?([a-z]+)\d?\](?: \[pid (\d+)(?::tid (\d+))?\])?(?: \[client ([^\]]+)\])? ?(.*)/s,
  read([, time, module = '', level, pid, tid, client, message], file) {
    const event = file.event(time, level, module, message);
    if (pid || client) event.context = { ...(pid && { pid }), ...(tid && { tid }), ...(client && { client }) };
    return event;
  },
};

const NGINX_FIELD = /, (client|server|request|subrequest|upstream|host|referrer): ("[^"]*"|[^,]*)/g;

/** `2030/01/31 10:00:00 [error] 29#29: *1 text, client: 10.0.0.1, request: "GET / HTTP/1.1"` */
export const nginxError: LineFormat = {
  pattern: /^(\d{4}\/\d\d\/\d\d [\d:]{8}) \[([a-z]+)\] (\d+)#\d+: (?:\*(\d+) )?(.*)/s,
  read([, time, level, pid, connection, message], file) {
    const event = file.event(time, level, '', message);
    const pairs = [...message.matchAll(NGINX_FIELD)].map(([, key, value = '']) => [key, value.replace(/^"|"$/g, '')]);
    event.context = { pid, ...(connection && { connection }), ...Object.fromEntries(pairs) };
    return event;
  },
};

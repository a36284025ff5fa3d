import { text } from 'node:stream/consumers';
import { NOTES_RESTORE } from './navigation.ts';
import { parseLines } from './ndjson.ts';

/** Takes POST requests at `/logs`. Set `answer` to decide on each: it returns `{ status, headers, body }`. */
export function receive(site) {
  const receiver = {
    requests: [],
    answer: () => ({ status: 200 }),
    bodies: () => receiver.requests.filter(({ status }) => status === 200).map(({ body }) => body),
    events: () => receiver.bodies().flatMap(parseLines),
    messages: () => receiver.events().map(({ message }) => message),
  };
  site.route('/logs', async (request, response) => {
    const body = await text(request).catch(() => undefined);
    if (body === undefined) return;
    const entry = { body, headers: request.headers, time: Date.now() };
    receiver.requests.push(entry);
    const answer = await receiver.answer(entry);
    entry.status = answer.status;
    response.writeHead(answer.status, answer.headers).end(answer.body);
  });
  return receiver;
}

/** A page's script that sends all that `log` gets to one appender, given as source text. */
export const sendTo = (appender) => `
  logpane.configure({ appenders: { out: logpane.${appender} }, root: { level: 'ALL', appenders: ['out'] } });
  window.log = logpane.getLogger('app');
  window.say = (...messages) => { for (const message of messages) log.info(message); return logpane.flush(); };
  window.troubles = () => logpane.StatusLogger.getStatusData().map(({ message }) => message);
  ${NOTES_RESTORE}`;

export const numbers = (count, prefix = '') => Array.from({ length: count }, (_, index) => prefix + index);

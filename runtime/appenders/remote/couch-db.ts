import type { Appender, Layout } from '../../core/appender.ts';
import type { LogEvent } from '../../event/log-event.ts';
import { toLine } from '../../format/line.ts';
import { walkCall } from '../../format/walk-call.ts';
import { NOT_A_RECEIVER, parseAnswer, quote } from './answer.ts';
import { httpTransport, judgeStatus, type RequestOptions } from './http-transport.ts';
import { checkOutboxOptions, resolveUrl } from './options.ts';
import { outboxAppender } from './outbox-appender.ts';
import type { Failure } from './transport.ts';

/** The options of `couchDbAppender`. */
export interface CouchDbAppenderOptions extends RequestOptions {
  /** The address of the database, such as `https://db.example.com/logs`. */
  url: string;
}

/** What `_bulk_docs` says of one document, or CouchDB of a whole request. */
interface Result {
  id?: string;
  error?: string;
  reason?: string;
}

const NOTE = ':dropped-';

/** The ids of a run sort in its order. A note about dropped events has the `seq` of one that may be stored. */
function idOf({ run, seq, logger, data }: LogEvent): string {
  const id = `${run}:${`${seq}`.padStart(10, '0')}`;
  return logger === 'logpane' && data?.dropped ? `${id}${NOTE}${data.dropped}` : id;
}

/** JSON spells half of a surrogate pair as an escape, for which CouchDB refuses the whole request. */
const wellFormed = (json: string): string =>
  json.replace(/\\\\|\\ud[89a-f]../g, (escaped) => (escaped === '\\\\' ? escaped : '\ufffd'));

const DOCUMENTS: Layout = {
  contentType: 'application/json',
  header: '{"docs":[',
  separator: ',',
  footer: ']}',
  copyCall: walkCall,
  format: (event) => wellFormed(`{"_id":${JSON.stringify(idOf(event))},${toLine(event).slice(1)}`),
};

function judge(status: number, body: string): Failure | undefined {
  const answer = parseAnswer(body) as Result | Result[] | undefined;
  const failure = judgeStatus(status);
  if (failure) return { ...failure, reason: failure.reason + quote((answer as Result | undefined)?.reason) };
  if (!Array.isArray(answer)) return NOT_A_RECEIVER;
  // A conflict is an event that an earlier try has stored.
  const refused = answer.filter(({ id, error }) => error && error !== 'conflict' && !id?.includes(NOTE));
  const passing = refused.find(({ error }) => error !== 'forbidden');
  if (passing) return { kind: 'wait', reason: `CouchDB answered ${passing.error}${quote(passing.reason)}` };
  return (
    refused[0] && { kind: 'final', count: refused.length, reason: `CouchDB refused them${quote(refused[0].reason)}` }
  );
}

/** Stores each event as a document of a CouchDB database, once however often it is sent. */
export const couchDbAppender = (options: CouchDbAppenderOptions): Appender =>
  outboxAppender('CouchDB', DOCUMENTS, options, () => {
    const checked = checkOutboxOptions(options, 'url headers credentials');
    const url = resolveUrl(checked.url, ['https:', 'http:']);
    url.pathname = url.pathname.replace(/(\/_bulk_docs)?\/?$/, '/_bulk_docs');
    return httpTransport({ ...checked, url: url.href }, judge);
  });

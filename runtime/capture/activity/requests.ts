import { shared } from '../../host/shared.ts';
import { later } from '../../host/timers.ts';
import type { ActivityLevel, ActivityLog, Fields } from './activity-log.ts';
import { addressToLog, type Ignore, shorten } from './address.ts';
import { bodyArgs, FAILURE_SIZE, isText, readStart, TRACE_SIZE } from './body.ts';
import { errorsIn, GRAPHQL_SIZE, operationOf } from './graphql.ts';
import { newTraceparent, traceIdOf } from './trace.ts';
import { attempt } from './wrap.ts';

/** What the app has asked for, by `fetch`, XHR or beacon. */
interface Outgoing {
  method: string;
  address: unknown;
  headers?: HeadersInit | undefined;
  body: unknown;
  /** It holds the body, where none is given apart. */
  request?: Request | undefined;
  /** Gets all the headers, with a new `traceparent` among them. Absent where the request can take no header. */
  addTraceparent?: ((headers: Record<string, string>) => void) | undefined;
}

type ResponseHeaders = Iterable<[string, string]> & { get(name: string): string | null | undefined };

/** A request under way. Its first outcome counts. */
export interface Exchange {
  /** `read` gives the response's text, or at least so many characters of it. */
  answered(status: number, headers: ResponseHeaders, read: (size: number) => string | Promise<string>): void;
  failed(reason: string): void;
  /** For an outcome that is neither. */
  ended(outcome: string): void;
}

export type StartRequest = (outgoing: Outgoing) => Exchange | undefined;

const SLOW = 10_000;
/** A browser makes the requests of a page fail between `beforeunload` and `pagehide`. The latter may never come. */
const LEAVING_TIME = 3000;
const LEFT = 'was unanswered when the page left';

/** To read an iterator would leave nothing of it for the request. */
const copyHeaders = (headers: HeadersInit = {}): Record<string, string> | undefined =>
  attempt(() => ('next' in headers ? undefined : Object.fromEntries(new Headers(headers))));

/** Adds the trace id to the fields where `isTraced`, and the headers at DEBUG. */
function noteHeaders(log: ActivityLog, fields: Fields, { headers, addTraceparent }: Outgoing, isTraced: boolean): void {
  const isDetailed = log.has('DEBUG');
  const copy = (isTraced || isDetailed) && copyHeaders(headers);
  if (!copy) return;
  if (isTraced && addTraceparent) {
    if (!copy.traceparent) addTraceparent(Object.assign(copy, { traceparent: newTraceparent() }));
    fields.traceId = traceIdOf(copy.traceparent as string);
  }
  if (isDetailed) fields.requestHeaders = copy;
}

/** Returns the function that starts the record of a request. It gives nothing for one that is not logged. */
export function trackRequests(log: ActivityLog, ignore: Ignore, traced: readonly string[]): StartRequest {
  /** The fields of each request under way, and what it logs if the page leaves. */
  const underway = new Map<Fields, () => void>();
  let count = 0;
  let leavingUntil = 0;
  log.on('beforeunload', () => {
    leavingUntil = performance.now() + LEAVING_TIME;
  });
  log.on('pagehide', () => {
    for (const leave of underway.values()) leave();
  });

  return (outgoing) => {
    const { method, body, request } = outgoing;
    const url = addressToLog(outgoing.address, ignore);
    if (!url) return undefined;
    const started = performance.now();
    const elapsed = (): number => Math.round(performance.now() - started);
    // The ThreadContext may be another by the time of the answer.
    const fields: Fields = { ...shared().contextMap, request: ++count, method, url: shorten(url.href) };
    const timer = later(() => write('WARN', 'still waits after {} ms', elapsed()), SLOW);
    let operation = '';
    /** Settles when the body of a Request has been read. */
    let reading: Promise<void> | undefined;

    function write(level: ActivityLevel, outcome: string, ...args: unknown[]): void {
      const target = operation ? `${fields.url} ${operation}` : fields.url;
      log.write(level, fields, `#{} {} {} ${outcome}`, fields.request, method, target, ...args);
    }

    function end(level: ActivityLevel, outcome: string, ms = elapsed(), ...args: unknown[]): void {
      if (!underway.delete(fields)) return;
      clearTimeout(timer);
      fields.ms = ms;
      write(level, `${outcome} after {} ms`, ms, ...args);
    }

    const sent = (text: string): void => {
      operation = operationOf(url, text);
      if (operation) fields.operation = operation;
      if (text && log.has('TRACE')) write('TRACE', 'sent', ...bodyArgs(text, TRACE_SIZE));
    };

    const answered: Exchange['answered'] = (status, headers, read) => {
      const ms = elapsed();
      const requestId = headers.get('x-request-id');
      fields.status = status;
      if (requestId) fields.requestId = requestId;
      if (log.has('DEBUG')) fields.responseHeaders = Object.fromEntries(headers);
      const [showsBody, size] = log.has('TRACE') ? [true, TRACE_SIZE] : [status >= 400, FAILURE_SIZE];
      const finish = (text = ''): void => {
        const errors = operation && errorsIn(text);
        const level = status >= 500 ? 'ERROR' : status >= 400 || errors ? 'WARN' : 'INFO';
        end(level, `answered ${status}`, ms, ...bodyArgs(showsBody ? text : errors, size));
      };
      if (underway.has(fields)) underway.set(fields, finish);
      const mayBeGraphql = operation || reading;
      const isWanted = (showsBody || mayBeGraphql) && log.has('ERROR') && isText(headers.get('content-type'));
      const text = isWanted ? read(mayBeGraphql ? GRAPHQL_SIZE : size) : '';
      if (typeof text === 'string') finish(text);
      else void Promise.all([text, reading]).then(([start]) => finish(start));
    };

    const ended: Exchange['ended'] = (outcome) => end('INFO', outcome);
    const failed: Exchange['failed'] = (reason) =>
      performance.now() < leavingUntil ? ended(LEFT) : end('ERROR', 'failed', elapsed(), `(${reason})`);

    underway.set(fields, () => ended(LEFT));
    noteHeaders(log, fields, outgoing, traced.includes(url.origin));
    write('DEBUG', 'started');
    if (body || !request) sent(typeof body === 'string' || body instanceof URLSearchParams ? `${body}` : '');
    else if ((log.has('TRACE') || /graphql/i.test(url.pathname)) && isText(request.headers.get('content-type')))
      reading = readStart(request, GRAPHQL_SIZE).then(sent);
    return { answered, failed, ended };
  };
}

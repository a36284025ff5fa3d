import { parseJson } from './body.ts';

/** In characters. A response's `errors` may come after its `data`. */
export const GRAPHQL_SIZE = 1_000_000;

interface Payload {
  query?: unknown;
  operationName?: unknown;
  errors?: unknown;
}

const OPERATION = /^\s*{\s*\w|\b(?:query|mutation|subscription)\b\s*(\w*)\s*[({@]/;

/** A batch is a list of payloads. */
const payloadsIn = (json: string): (Payload | undefined)[] => [parseJson(json) as Payload].flat();

function nameOf(payload: Payload | undefined): unknown {
  const found = typeof payload?.query === 'string' && OPERATION.exec(payload.query);
  return payload?.operationName || (found && (found[1] || 'anonymous'));
}

/** The name of a GraphQL request's operation, from its body or else its address. Empty for any other request. */
export function operationOf(url: URL, body: string): string {
  if (!/[?&"](query|operationName)["=]/.test(body || url.search)) return '';
  const payloads = body ? payloadsIn(body) : [Object.fromEntries(url.searchParams)];
  return payloads.map(nameOf).filter(Boolean).join();
}

/** The `errors` of a GraphQL response, as JSON. Empty where it has none. */
export function errorsIn(response: string): string {
  const errors = response.includes('"errors"') ? payloadsIn(response).flatMap((each) => each?.errors ?? []) : [];
  return errors.length ? JSON.stringify({ errors }) : '';
}

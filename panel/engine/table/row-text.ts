import type { LogEvent, Marker } from '../../../runtime/event/log-event.ts';
import { isErrorSnapshot, render } from '../../../runtime/values/render.ts';
import { framesOf } from '../../../runtime/values/render-error.ts';
import type { Snapshot } from '../../../runtime/values/snapshot.ts';

/** The message, with the error's name and message. */
export function textOf({ message, error }: LogEvent): string {
  const summary = error && render(error);
  if (!summary || message.includes(summary)) return message;
  return message && message !== error.message ? `${message} ${summary}` : summary;
}

function causesOf(error: Snapshot | undefined): string[] {
  if (!isErrorSnapshot(error)) return [];
  const describe = (relation: string, inner: Snapshot | undefined): string[] =>
    inner === undefined ? [] : [inner].flat().flatMap((each) => [`${relation} ${render(each)}`, ...causesOf(each)]);
  return [...describe('contains', error.errors), ...describe('caused by', error.cause)];
}

/** The data that the message does not spell out. The note of a gap has its one number in its sentence. */
export const pairsOf = ({ logger, message, data }: LogEvent): string[] =>
  Object.entries(logger === 'logpane' ? {} : (data ?? {}))
    .filter(([key]) => !message.includes(`${key}=`))
    .map(([key, value]) => `${key}=${render(value)}`);

/** What else is read and searched as text: the error's causes, and the data. */
export const moreOf = (event: LogEvent): string | undefined =>
  event.error || event.data ? [...causesOf(event.error), ...pairsOf(event)].join(' ') || undefined : undefined;

const framesIn = (value: Snapshot | undefined): string[] =>
  isErrorSnapshot(value) ? [...framesOf(value), ...[value.errors, value.cause].flat().flatMap(framesIn)] : [];

/** The stack frames of the event's errors, and of those that they hold. */
export const allFramesOf = ({ error, args }: LogEvent): string | undefined =>
  error || args.some(isErrorSnapshot) ? [...new Set([error, ...args].flatMap(framesIn))].join('\n') : undefined;

export const siteOf = ({ location, contextStack }: LogEvent): string | undefined =>
  location || contextStack ? `${location?.file}:${location?.line}:${location?.column} ${contextStack}` : undefined;

const namesOf = (marker: Marker): string[] => [marker.name, ...marker.parents.flatMap(namesOf)];

export const markersOf = ({ marker }: LogEvent): string[] | undefined => marker && namesOf(marker);

import { sharedMap } from '../host/shared.ts';
import { report } from '../host/status-logger.ts';
import { KIND, peek } from '../values/kind.ts';
import type { Marker } from './log-event.ts';
import { hasRoomFor } from './name-limit.ts';

/** Whether the marker has this name, or an ancestor that has. */
export const isInstanceOf = (marker: Marker, name: string): boolean =>
  marker.name === name || marker.parents.some((parent) => isInstanceOf(parent, name));

/** Returns the one marker of this name, after adding any parents that it does not have yet. */
export function getMarker(name: string, ...parents: (Marker | string)[]): Marker {
  const markers = sharedMap<string, { name: string; parents: readonly Marker[] }>('markers');
  const marker =
    markers.get(name) ?? Object.defineProperty({ name: String(name), parents: [] }, KIND, { value: 'marker' });
  if (!markers.has(name) && hasRoomFor('markers', markers)) markers.set(name, marker);
  for (const given of parents) {
    if (!given) continue;
    const parent = peek(given, KIND) ? (given as Marker) : getMarker(typeof given === 'string' ? given : given.name);
    if (isInstanceOf(parent, name))
      report(`The marker "${name}" cannot be its own ancestor, so "${parent.name}" is not its parent`);
    else if (!isInstanceOf(marker, parent.name)) marker.parents = [...marker.parents, parent];
  }
  return marker;
}

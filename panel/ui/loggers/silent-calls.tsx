import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { plural } from '../../engine/format.ts';
import type { Hierarchy } from '../../engine/session/hierarchy.ts';
import { silentCalls } from '../../engine/session/silent-calls.ts';
import { LocationLink } from '../details/location-link.tsx';

const MAX_LISTED = 30;

/** What a higher level would show, as an entry of the route's list. Nothing unless the build plugin has found calls. */
export function SilentCalls({ logger, hierarchy }: { logger: string; hierarchy: Hierarchy }): VNode | null {
  const calls = useMemo(() => silentCalls(hierarchy, logger), [hierarchy, logger]);
  if (!calls.length) return null;
  return (
    <>
      <dt>Silent calls</dt>
      <dd>
        <ul class="silent-calls" aria-label="Silent calls">
          {calls.slice(0, MAX_LISTED).map((call, index) => (
            <li key={index}>
              <b>{call.level}</b> {call.template}
              <div class="muted">
                {call.logger !== logger && `${call.logger} · `}
                <LocationLink location={call} isInScript={false} />
              </div>
            </li>
          ))}
        </ul>
        {calls.length > MAX_LISTED && `and ${plural(calls.length - MAX_LISTED, 'more call')}`}
      </dd>
    </>
  );
}

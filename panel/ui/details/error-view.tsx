import type { VNode } from 'preact';
import { parseFrame } from '../../../runtime/event/location.ts';
import { isErrorSnapshot, render } from '../../../runtime/values/render.ts';
import { framesOf, ownFieldsOf } from '../../../runtime/values/render-error.ts';
import type { Snapshot } from '../../../runtime/values/snapshot.ts';
import { MAX_FRAME } from '../../engine/source-maps.ts';
import { FieldValue } from './clickable-value.tsx';
import { LocationLink } from './location-link.tsx';
import { MAX_MEMBERS, Members, membersFrom, ValueTree } from './value-tree.tsx';

function Frame({ frame }: { frame: string }): VNode {
  const location = frame.length <= MAX_FRAME && parseFrame(frame);
  if (!location) return <div class="frame">{frame}</div>;
  return (
    <div class="frame">
      at {location.method} <LocationLink location={location} isInScript />
    </div>
  );
}

/** An error with its fields and frames, and then the errors that it holds. */
export function ErrorView({ error, path, relation }: { error: Snapshot; path: string; relation?: string }): VNode {
  if (!isErrorSnapshot(error)) return <ValueTree member={[relation ?? 'error', error, path]} />;
  const contained = error.errors === undefined ? [] : [error.errors].flat();
  return (
    <>
      <div class="error-title">
        {relation && <span class="muted">{relation}: </span>}
        <FieldValue path={`${path}.name`} text={render(error.name)} />
        {': '}
        {error.message && <FieldValue path={`${path}.message`} text={error.message} />}
      </div>
      <Members members={membersFrom(ownFieldsOf(error), path)} />
      {framesOf(error)
        .slice(0, MAX_MEMBERS)
        .map((frame, index) => (
          <Frame key={index} frame={frame} />
        ))}
      <div class="members">
        {contained.slice(0, MAX_MEMBERS).map((inner, index) => (
          <ErrorView key={index} error={inner} path={`${path}.errors`} relation="Contains" />
        ))}
      </div>
      {error.cause !== undefined && <ErrorView error={error.cause} path={`${path}.cause`} relation="Caused by" />}
    </>
  );
}

import type { VNode } from 'preact';
import { adviceOn } from '../../engine/query/advice.ts';
import { offerFor } from '../../engine/query/offer.ts';
import type { Clause } from '../../engine/query/query.ts';
import { Button } from '../controls.tsx';
import { usePanel } from '../use-panel.ts';

/** A search that would find what the user may have seen on screen, or else advice in words. */
function Suggestion({ culprit }: { culprit: Clause }): VNode {
  const { stream, sourceMaps } = usePanel();
  const query = stream.filters.query.value;
  const offer = offerFor(query, culprit, stream.log.value, sourceMaps.mappedPlaces);
  if (!offer) return <>{adviceOn(culprit.term, stream.log.value)}</>;
  const { term, span } = offer;
  return (
    <Button
      kind="link"
      onClick={() => stream.filters.setSearch(query.text.slice(0, span[0]) + term + query.text.slice(span[1]))}
    >
      Search for {term}
    </Button>
  );
}

/** Names the first term or filter that no event gets past. */
function Culprit(): VNode {
  const { filters, view } = usePanel().stream;
  const { text, clauses } = filters.query.value;
  const culprit = filters.culprit(view.value.furthest);
  if (typeof culprit === 'string')
    return (
      <>
        Nothing matches. {clauses.length ? 'The search finds events, but' : 'There are events, but'} {culprit} leaves
        them out.
      </>
    );
  const before = text.slice(0, culprit.span[0]).replace(/(\s|\(|\bAND\b)+$/, '');
  return (
    <>
      Nothing matches <code>{text.slice(...culprit.span)}</code>
      {view.value.furthest > 0 && (
        <>
          {' '}
          among the events that match <code>{before}</code>
        </>
      )}
      . <Suggestion culprit={culprit} />
    </>
  );
}

/** Why the page has sent no event, where its configuration tells. */
function Silence(): VNode {
  const { loggers } = usePanel();
  const hierarchy = loggers.hierarchy.value;
  const root = hierarchy?.routeOf('');
  const cause = root?.level === 'OFF' ? 'is set to OFF' : root?.reachesPanel === false && 'does not reach this panel';
  if (!hierarchy || !cause) return <>Nothing has been logged to the panel yet.</>;
  if (!hierarchy.editedLoggers.has('')) return <>Nothing has been logged to the panel. The root logger {cause}.</>;
  return (
    <>
      Nothing has been logged to the panel. The root logger {cause}, and has an edit
      {loggers.edits.keep && ' that is kept after reload'}.{' '}
      <Button kind="link" onClick={() => loggers.revert('')}>
        Revert it
      </Button>
    </>
  );
}

/** Why the list has no rows. */
export function EmptyNote(): VNode {
  const { stream, archive } = usePanel();
  void stream.version.value;
  const kind = archive.opened.value?.kind;
  const none = kind ? `The ${kind} is empty.` : <Silence />;
  const seen = stream.log.value.length - stream.waiting;
  return <p class="empty muted">{seen > 0 ? <Culprit /> : stream.waiting ? 'The list is paused.' : none}</p>;
}

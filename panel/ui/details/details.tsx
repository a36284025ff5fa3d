import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { isObject } from '../../../runtime/values/kind.ts';
import { isErrorSnapshot, render } from '../../../runtime/values/render.ts';
import type { Fields } from '../../../runtime/values/snapshot.ts';
import { dateAndClock, plural } from '../../engine/format.ts';
import { displayName } from '../../engine/logger-names.ts';
import { propertyTerm } from '../../engine/query/write-term.ts';
import type { Row } from '../../engine/table/row.ts';
import { Button, IconButton } from '../controls.tsx';
import { Highlighted } from '../events/highlighted.tsx';
import { copySelection, rowMenu, showInTree, toggleSurroundings } from '../events/row-actions.ts';
import { under } from '../menu.tsx';
import { usePanel } from '../use-panel.ts';
import { FieldValue, ShownRow, TermValue } from './clickable-value.tsx';
import { ErrorView } from './error-view.tsx';
import { LocationLink } from './location-link.tsx';
import { MAX_MEMBERS, Members, membersFrom } from './value-tree.tsx';

/** More than a message can have under the runtime's limits. */
const MAX_TEXT = 120_000;

const Field = ({ name, children }: { name: string; children: ComponentChildren }): VNode | null =>
  children ? (
    <>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </>
  ) : null;

const Tag = ({ name, value, label }: { name: string; value: string; label?: string }): VNode => (
  <TermValue class="tag" term={propertyTerm(name, value)} text={value}>
    {label ?? value}
  </TermValue>
);

/** Plain values are tags, which take little room. An object opens as a tree. */
function Context({ context }: { context: Fields }): VNode {
  const members = membersFrom(Object.entries(context), '').slice(0, MAX_MEMBERS);
  return (
    <>
      {members
        .filter(([, value]) => !isObject(value))
        .map(([name, value, path]) => (
          <FieldValue key={name} class="tag" path={path} text={render(value)}>
            {name}={render(value)}
          </FieldValue>
        ))}
      <Members members={members.filter(([, value]) => isObject(value))} />
    </>
  );
}

function Actions({ row }: { row: Row }): VNode {
  const panel = usePanel();
  const { selection, filters } = panel.stream;
  const { isSurrounding } = filters;
  const { size } = selection.rows.value;
  return (
    <div class="bar single">
      <Button pressed={isSurrounding.value} onClick={() => toggleSurroundings(panel)}>
        <span class="clipped">Show surrounding events</span>
      </Button>
      <Button onClick={() => copySelection(panel, 'text')}>Copy{size > 1 && ` ${plural(size, 'row')}`}</Button>
      <IconButton icon="json" label="Copy JSON" onClick={() => copySelection(panel, 'json')} />
      <IconButton
        icon="more"
        label="More for this event"
        onClick={({ currentTarget }) => {
          panel.menu.value = { label: 'Event', groups: rowMenu(panel, row), ...under(currentTarget as HTMLElement) };
        }}
      />
      <span class="grow" />
      <IconButton icon="close" label="Close the details" onClick={() => panel.layout.closeRight()} />
    </div>
  );
}

/** All of one event. */
export function Details({ row }: { row: Row }): VNode {
  const panel = usePanel();
  const event = useMemo(() => row.event, [row]);
  const { args, data, context, error, location, level, run } = event;
  const { file, fileNumber } = row.origin;
  const logger = displayName(event.logger);
  return (
    <>
      <Actions row={row} />
      <ShownRow.Provider value={row}>
        <div class="pane-body" tabIndex={-1} data-takes-keys key={`${row.seq} ${run} ${file}`}>
          <dl class="fields mono">
            <Field name="Message">
              <Highlighted
                text={event.message.slice(0, MAX_TEXT)}
                matchers={panel.stream.filters.query.value.highlights}
              />
              {event.message.length > MAX_TEXT && <span class="muted"> … Copy has the rest.</span>}
            </Field>
            <Field name="Logged">
              {dateAndClock(event.time)} at <TermValue term={propertyTerm('level', level.toLowerCase())} text={level} />{' '}
              by{' '}
              <TermValue
                term={propertyTerm('logger', logger)}
                text={logger}
                more={[{ label: 'Show the logger in the tree', action: () => showInTree(panel, row) }]}
              />
            </Field>
            <Field name="Call site">
              {location && <LocationLink location={location} isInScript={location.file.includes('://')} />}
            </Field>
            <Field name="Arguments">
              {args.length > 0 && (
                <Members members={args.map((value, at) => [`${at}`, value, isErrorSnapshot(value) ? 'error' : ''])} />
              )}
            </Field>
            <Field name="Data">{data && <Members members={membersFrom(Object.entries(data), '')} />}</Field>
            <Field name="Error">{error && <ErrorView error={error} path="error" />}</Field>
            <Field name="Context">{context && <Context context={context} />}</Field>
            <Field name="Stack">{event.contextStack?.join(' › ')}</Field>
            <Field name="Markers">
              {row.markers &&
                [...new Set(row.markers)]
                  .slice(0, MAX_MEMBERS)
                  .map((name) => <Tag key={name} name="marker" value={name} />)}
            </Field>
            <Field name="Source">
              {fileNumber && <Tag name="file" value={file} />}
              <Tag name="thread" value={event.thread} />
              {run && <Tag name="run" value={run} label={`run ${run}`} />}
              {run && <span class="muted">seq {event.seq}</span>}
            </Field>
          </dl>
        </div>
      </ShownRow.Provider>
    </>
  );
}

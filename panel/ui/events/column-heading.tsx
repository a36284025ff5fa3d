import type { VNode } from 'preact';
import type { EventLog } from '../../engine/table/event-log.ts';
import { IconButton } from '../controls.tsx';
import { usePanel } from '../use-panel.ts';

/** In characters. A heading needs some more for its button. */
const MAX_WIDTH = 28;
const BUTTON = 4;

/** The grid tracks of the fields' columns: as wide as their values, and together under half of the list. */
export function tracksOf(columns: readonly string[], log: EventLog): string {
  const track = (path: string): string => {
    const values = [...(log.fields.known.get(path)?.values.keys() ?? [])];
    const widest = Math.max(path.length + BUTTON, ...values.map((value) => `${value}`.length));
    return `min(${Math.min(MAX_WIDTH, widest)}ch, ${40 / columns.length}cqw)`;
  };
  return columns.map(track).join(' ');
}

/** Shown only where there are columns of fields, which need a name. */
export function ColumnHeading(): VNode {
  const { stream } = usePanel();
  return (
    <div class="row event-columns heading">
      <span>Time</span>
      <span>Level</span>
      <span>Logger</span>
      {stream.columns.value.map((path) => (
        <span key={path} class="group" title={path}>
          <span class="clipped">{path}</span>
          <IconButton icon="close" label={`Remove the column ${path}`} onClick={() => stream.toggleColumn(path)} />
        </span>
      ))}
      <span class="clipped">Message</span>
    </div>
  );
}

import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isObject } from '../../../runtime/values/kind.ts';
import { render, renderInside } from '../../../runtime/values/render.ts';
import type { Fields, Snapshot } from '../../../runtime/values/snapshot.ts';
import { number } from '../../engine/format.ts';
import { itemsOf, ownKey, pathTo } from '../../engine/table/fields.ts';
import { FieldValue } from './clickable-value.tsx';

const PREVIEW = 200;
/** The runtime sends fewer. A file may hold any number. */
export const MAX_MEMBERS = 500;

/** A value, its name, and the path by which it is searched. */
export type Member = [name: string, value: Snapshot, path: string];

export const membersFrom = (pairs: [string, Snapshot][], parent: string): Member[] =>
  pairs.map(([key, value]) => [ownKey(key), value, pathTo(parent, ownKey(key))]);

function membersOf(value: Snapshot, path: string): Member[] {
  if (!isObject(value) || typeof (value as Fields).$value === 'string') return [];
  const { $type: _, ...fields } = value as Fields;
  return itemsOf(value)?.map((item, index) => [`${index}`, item, path]) ?? membersFrom(Object.entries(fields), path);
}

function Leaf({ value, path }: { value: Snapshot; path: string }): VNode {
  const type = isObject(value) ? (value as Fields).$type : undefined;
  const text = renderInside(value);
  return (
    <>
      <FieldValue path={path} text={itemsOf(value) ? '[]' : render(value)} class={`value-${typeof value}`}>
        {text}
      </FieldValue>
      {typeof type === 'string' && !text.toLowerCase().includes(type.toLowerCase()) && (
        <span class="muted"> {type}</span>
      )}
    </>
  );
}

/** A copied value that opens level by level. */
export function ValueTree({ member: [name, value, path] }: { member: Member }): VNode {
  const [isOpen, setOpen] = useState(false);
  const members = membersOf(value, path);
  const key = <span class="value-key">{name}: </span>;
  if (!members.length) {
    return (
      <div class="value leaf">
        {key}
        <Leaf value={value} path={path} />
      </div>
    );
  }
  return (
    <details class="value" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary class="clipped">
        {key}
        {render(value).slice(0, PREVIEW)}
      </summary>
      {isOpen && <Members members={members} />}
    </details>
  );
}

export const Members = ({ members }: { members: Member[] }): VNode => (
  <div class="members">
    {members.slice(0, MAX_MEMBERS).map((member) => (
      <ValueTree key={member[0]} member={member} />
    ))}
    {members.length > MAX_MEMBERS && <div class="muted">and {number(members.length - MAX_MEMBERS)} more</div>}
  </div>
);

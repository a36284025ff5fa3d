import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { anywhereTerm, fieldTerm, textTerm } from '../../engine/query/write-term.ts';
import { valuesAt } from '../../engine/table/fields.ts';
import type { Row } from '../../engine/table/row.ts';
import type { MenuItem } from '../../state/menu.ts';
import { copyText } from '../clipboard.ts';
import { under } from '../menu.tsx';
import { hasSelectedText } from '../text-selection.ts';
import { usePanel } from '../use-panel.ts';

/** The fields that tie the events of one request together, as browsers and servers name them. */
const REQUEST_ID = /(^|\.)(trace|request|req)[._]?id$/i;

/** The event that the details show. */
export const ShownRow = createContext<Row | undefined>(undefined);

interface TermProps {
  /** Finds the events that have this value. */
  term: string;
  text: string;
  more?: MenuItem[];
  /** What a click does in the place of opening the menu, which a right click still opens. */
  shortcut?: MenuItem | undefined;
  class?: string;
  children?: ComponentChildren;
}

/** A value that opens a menu of filters. It is no button element, so that its text wraps and can be selected. */
export function TermValue({ term, text, more = [], shortcut, class: kind = '', children = text }: TermProps): VNode {
  const { stream, menu, tasks } = usePanel();

  function open(opener: HTMLElement): void {
    const groups = [
      [
        { label: `Show only ${term}`, action: () => stream.filters.addToSearch(term) },
        { label: `Hide ${term}`, action: () => stream.filters.addToSearch(`-${term}`) },
      ],
      [...more, { label: 'Copy the value', action: () => copyText(text, tasks) }],
    ];
    menu.value = { label: 'Value', groups, ...under(opener) };
  }

  const press = (opener: HTMLElement): unknown => (shortcut ? shortcut.action() : open(opener));

  return (
    <span
      role="button"
      tabIndex={0}
      class={`clickable ${kind}`}
      title={shortcut?.label}
      aria-haspopup={shortcut ? undefined : 'menu'}
      onClick={({ currentTarget }) => hasSelectedText(currentTarget) || press(currentTarget)}
      onContextMenu={(event) => {
        if (!shortcut) return;
        event.preventDefault();
        open(event.currentTarget);
      }}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== ' ') return;
        event.preventDefault();
        press(event.currentTarget);
      }}
    >
      {children}
    </span>
  );
}

/** The value of a field. One that is no field's, such as a plain argument, is searched for as text. */
export function FieldValue({
  path,
  ...value
}: { path: string } & Omit<TermProps, 'term' | 'more' | 'shortcut'>): VNode {
  const { stream, layout } = usePanel();
  const fields = useContext(ShownRow)?.fields;
  const isField = valuesAt(fields, path).some((each) => `${each}` === value.text);
  if (!isField) return <TermValue {...value} term={textTerm(value.text)} />;
  const label = stream.columns.value.includes(path) ? `Remove the column ${path}` : `Show ${path} as a column`;

  function showRequest(): void {
    stream.filters.showOnly(anywhereTerm(value.text));
    layout.show('list');
  }

  return (
    <TermValue
      {...value}
      shortcut={
        REQUEST_ID.test(path) ? { label: 'Show all the events of this request', action: showRequest } : undefined
      }
      term={fieldTerm(path, value.text)}
      more={[{ label, action: () => stream.toggleColumn(path) }]}
    />
  );
}

// A control's role and name, much as a screen reader gives them. No value of a field is ever read.

const PRIVATE = '[data-logpane-private]';
/** What the user can type in or choose from. Its text is no part of any name. */
const FIELD = 'input,textarea,select,[contenteditable],[role$=box]:not([role=checkbox]),[role=spinbutton]';
const CONTROL = `${FIELD},a[href],button,summary,label`;
const CONTROL_ROLE = /button|link|checkbox|radio|switch|slider|option|^tab$|menuitem|treeitem/;
const MAX_NAME = 80;

const isPrivate = (node: Node | null | undefined): boolean =>
  !!node && (!!(node as Element).closest?.(PRIVATE) || isPrivate((node.getRootNode() as ShadowRoot).host));

/** React gives `onclick` to an element that handles clicks, and also to the root of the whole app. */
export const isControl = (element: HTMLElement): boolean =>
  element.matches(CONTROL) ||
  CONTROL_ROLE.test(element.getAttribute('role') ?? '') ||
  (!!element.onclick && element.textContent.length <= MAX_NAME);

export function roleOf(element: Element): string {
  const { localName, type, isContentEditable } = element as HTMLInputElement;
  const ofInput = /submit|reset|button|image/.test(type) ? 'button' : /checkbox|radio/.test(type) ? type : 'textbox';
  const roles: Record<string, string> = { a: 'link', select: 'combobox', textarea: 'textbox', input: ofInput };
  return element.getAttribute('role') ?? roles[localName] ?? (isContentEditable ? 'textbox' : localName);
}

function textOf(node: Node | null): string {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element) || (node as HTMLElement).isContentEditable) return '';
  if (node.matches(`${PRIVATE},${FIELD},style,script,[aria-hidden=true]`)) return '';
  const slotted = (node as HTMLSlotElement).assignedNodes?.({ flatten: true });
  return (
    node.getAttribute('aria-label') ??
    node.getAttribute('alt') ??
    Array.from(slotted ?? (node.shadowRoot ?? node).childNodes, textOf).join(node.childElementCount ? ' ' : '')
  );
}

const textOfAll = (nodes: Iterable<Node | null>): string =>
  Array.from(nodes, (node) => (isPrivate(node) ? '' : textOf(node))).join(' ');

/** Empty where the element has no name, or is private. `path` is that of the event, which also leads through slots. */
export function nameOf(element: HTMLElement, path: readonly Element[]): string {
  if (path.slice(path.indexOf(element)).some((each) => each.matches(PRIVATE))) return '';
  const root = element.getRootNode() as Document;
  const attribute = (name: string): string => element.getAttribute(name) ?? '';
  const names = [
    textOfAll(
      attribute('aria-labelledby')
        .match(/\S+/g)
        ?.map((id) => root.getElementById(id)) ?? [],
    ),
    attribute('aria-label'),
    textOfAll((element as HTMLInputElement).labels ?? []),
    isControl(element) && element.localName !== 'form' ? textOf(element) : '',
    element.matches('[type=submit],[type=button],[type=reset]') ? attribute('value') : '',
    ...['alt', 'title', 'placeholder', 'name', 'id'].map(attribute),
  ];
  const name = names.map((each) => each.replace(/\s+/g, ' ').trim()).find(Boolean);
  return name?.slice(0, MAX_NAME) ?? '';
}

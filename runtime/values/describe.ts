type Host = Record<string, unknown>;

/** Those that say what happened, of an event, a connection or a signal. None of them is costly to read. */
const TELLING_FIELDS =
  'message filename lineno colno error code reason wasClean detail data aborted signal readyState status url responseURL';

function tellingFields(value: Host): Host {
  const fields: Host = {};
  for (const key of TELLING_FIELDS.split(' ')) if (value[key] !== undefined) fields[key] = value[key];
  return fields;
}

const describeNode = (node: Host): string => {
  const { id, className, nodeName } = node as Record<string, string>;
  // On a form these can be inputs of the same name, and on SVG className is an object.
  const part = (sign: string, text: unknown): string =>
    text && typeof text === 'string' ? sign + text.replaceAll(' ', sign) : '';
  return `<${String(nodeName).toLowerCase()}${part('#', id)}${part('.', className)}>`;
};

/** What an element loads. */
export const addressOf = ({ currentSrc, src, href, data }: Host): unknown =>
  [currentSrc, src, href, data].find((value) => value && typeof value === 'string');

function describeEvent(event: Host): string | Host {
  const { type } = event;
  const target = (event.target ?? {}) as Host;
  // A UI event has a `view`. Its `code` is a key that the user pressed, perhaps of a password.
  let fields = 'view' in event ? {} : tellingFields(event);
  if (type === 'error' && !Object.keys(fields).length)
    fields = tellingFields({ url: addressOf(target) ?? target.url, error: target.error ?? undefined });
  const node = target.nodeName && describeNode(target);
  return Object.keys(fields).length
    ? { type, ...(!!node && { target: node }), ...fields }
    : `${type} event${node ? ` on ${node}` : ''}`;
}

/** The fields of the browser's objects are getters of the prototype. Only plain values are taken, and no constant. */
function inheritedFields(value: Host): Host {
  const fields: Host = {};
  for (const key in value) if (/^[a-z]/.test(key) && Object(value[key]) !== value[key]) fields[key] = value[key];
  return fields;
}

/** The text or the fields that stand for an object which is not walked: a DOM node leads to the whole app. */
export function describe(value: Host, tag: string): string | Host | undefined {
  if (tag === 'Date') return (value as unknown as Date).toJSON() ?? 'Invalid Date';
  if (/^(RegExp|URL|Location|String|Number|Boolean)$/.test(tag)) return String(value);
  if (/Buffer$|^(DataView|Blob|File)$/.test(tag))
    return `${tag}(${value.name ? `${value.name}, ` : ''}${value.byteLength ?? value.size} bytes)`;
  if (/^(Request|Response)$/.test(tag)) return `${tag}(${value.method ?? value.status} ${value.url})`;
  if (/^(XMLHttpRequest|WebSocket|EventSource|FileReader|Abort\w+)$/.test(tag)) return tellingFields(value);
  if (value.nodeType && value.nodeName) return describeNode(value);
  if (value.preventDefault && value.type) return describeEvent(value);
  // Not every such object: a getter can force a layout, or give a whole response.
  return /\w(Error|State|Info)$/.test(tag) ? inheritedFields(value) : undefined;
}

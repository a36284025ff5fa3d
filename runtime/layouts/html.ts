import type { Layout } from '../core/appender.ts';
import { checkOptions } from '../core/options.ts';
import type { LogEvent } from '../event/log-event.ts';
import { fieldPairs, joinPairs } from '../values/fields.ts';
import { renderError } from '../values/render-error.ts';
import { escapeMarkup } from './escape.ts';
import { severityOf } from './severity.ts';

export interface HtmlLayoutOptions {
  /** The page's title and heading. Default: "Log". */
  title?: string;
}

const STYLE = `
:root { color-scheme: light dark; --page: #fff; --text: #1f2328; --dim: #59636e; --line: #dde2e7;
  --red: #b3261e; --red-row: #fdf0ef; --amber: #7d5200; --amber-row: #fff9e5; --blue: #0b57d0 }
@media (prefers-color-scheme: dark) { :root { --page: #1b1c1f; --text: #e4e6e9; --dim: #a2a9b3; --line: #35383e;
  --red: #ff9c94; --red-row: #35211f; --amber: #f2c55c; --amber-row: #302a19; --blue: #93bbff } }
body { margin: 0; background: var(--page); color: var(--text); font: 13px/1.5 system-ui, sans-serif }
h1 { margin: 0; padding: 14px 12px 8px; font-size: 18px; overflow-wrap: anywhere }
table { width: 100%; border-collapse: collapse }
th { position: sticky; top: 0; background: var(--page); color: var(--dim); text-align: left;
  box-shadow: inset 0 -1px var(--line) }
th, td { padding: 4px 12px; vertical-align: top }
td { font-family: ui-monospace, Menlo, Consolas, monospace; font-size: 12px; white-space: nowrap }
tbody tr { border-bottom: 1px solid var(--line) }
.time, .thread, .detail, .debug .level, .trace .level { color: var(--dim) }
.level { font-weight: 600; color: var(--blue) }
.logger div { width: max-content; max-width: 32ch }
.logger div, .message { white-space: pre-wrap; overflow-wrap: anywhere }
.message { width: 100%; tab-size: 4 }
.warn { background: var(--amber-row) }
.warn .level { color: var(--amber) }
.error, .fatal { background: var(--red-row) }
.error .level, .fatal .level, .thrown { color: var(--red) }
@media (max-width: 900px) {
  thead { display: none }
  table, tbody { display: block }
  tbody tr { display: flex; flex-wrap: wrap; column-gap: 10px; padding: 6px 12px }
  td { padding: 0; max-width: 100% }
}`;

/** The policy keeps the page inert even if a viewer's parser were to disagree about the escaping. */
const header = (title: string): string => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}
</style>
</head>
<body>
<main>
<h1>${title}</h1>
<table>
<thead><tr><th>Time (UTC)</th><th>Level</th><th>Thread</th><th>Logger</th><th>Message</th></tr></thead>
<tbody>
`;

const block = (name: string, text: string | undefined): string =>
  text ? `<div class="${name}">${escapeMarkup(text)}</div>` : '';

function format(event: LogEvent): string {
  const { marker, context, contextStack, location, error, data } = event;
  const details = [
    marker && `#${marker.name}`,
    data && joinPairs(fieldPairs(data).filter(([key]) => !event.message.includes(`${key}=`))),
    context && joinPairs(fieldPairs(context)),
    contextStack?.join(' › '),
    location && `${location.file}:${location.line}`,
  ];
  const cells = {
    time: new Date(event.time).toISOString().replace('T', ' ').slice(0, -1),
    level: escapeMarkup(event.level),
    thread: escapeMarkup(event.thread),
    logger: block('name', event.logger || 'root'),
    message:
      block('text', event.message) +
      block('detail', details.filter(Boolean).join(' · ')) +
      block('thrown', error && renderError(error)),
  };
  const row = Object.entries(cells).map(([name, content]) => `<td class="${name}">${content}</td>`);
  return `<tr class="${severityOf(event.intLevel).toLowerCase()}">${row.join('')}</tr>\n`;
}

/** Writes a page with a table of events. It has no script, loads nothing, and follows the reader's light or dark theme. */
export const htmlLayout = (options: HtmlLayoutOptions = {}): Layout => ({
  contentType: 'text/html',
  header: header(escapeMarkup(String(options?.title ?? 'Log'))),
  footer: '</tbody>\n</table>\n</main>\n</body>\n</html>\n',
  start: () => checkOptions('HTML layout', options, 'title'),
  format,
});

import type { Layout } from '../../../runtime/core/appender.ts';
import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { escapeControls } from '../../../runtime/layouts/escape.ts';
import { patternLayout } from '../../../runtime/layouts/pattern.ts';
import { renderError } from '../../../runtime/values/render-error.ts';
import { FILE_FIELD } from '../file-field.ts';
import { pairsOf } from '../table/row-text.ts';

/** The event with its fields after its message. Another tool's context is among them, since a pattern seldom names it. */
export function withFieldsSpelt(event: LogEvent, includesContext = false): LogEvent {
  const { [FILE_FIELD]: _, ...context } = (includesContext && !event.run && event.context) || {};
  const pairs = pairsOf({ ...event, data: { ...event.data, ...context } });
  return pairs.length ? { ...event, message: [event.message, ...pairs].join(' ').trimStart() } : event;
}

/** Writes a pattern so that it reads back as it was: with an event's fields and file, and a tab before each further line. */
export function textExport(pattern: string): Layout {
  const layout = patternLayout(pattern);
  const hasOwnLines = /%n(?![a-z]).*%(?![rx]?(ex|throwable))/is.test(pattern);
  return {
    contentType: 'text/plain',
    start: (configuration) => layout.start?.(configuration),
    format(event) {
      // Python's traceback stays in the message, and ends with the error.
      const isTold = !!event.error && event.message.endsWith(`\n${renderError(event.error)}`);
      const text = layout.format(withFieldsSpelt(isTold ? { ...event, error: undefined } : event, true));
      const indented = hasOwnLines ? text : text.replace(/(\r\n?|\n)(?!$)/g, '\n\t');
      const file = event.context?.[FILE_FIELD];
      return file
        ? indented.replace(/[^\n]*\n|[^\n]+$/g, (line) => `[file ${escapeControls(`${file}`)}] ${line}`)
        : indented;
    },
  };
}

import { dateAndClock } from '../../panel/engine/format.ts';
import { displayName } from '../../panel/engine/logger-names.ts';
import type { Row } from '../../panel/engine/table/row.ts';
import { moreOf } from '../../panel/engine/table/row-text.ts';
import { render } from '../../runtime/values/render.ts';
import { renderError } from '../../runtime/values/render-error.ts';
import { type Paint, styleOfLevel } from './paint.ts';
import { safeLine, safeText } from './safe-text.ts';

/** Further lines are indented, so that logged text cannot pass for an event. */
const indented = (text: string): string => safeText(text).replace(/\r?\n\t?/g, '\n    ');

/** An event for a reader: one line, and under it the error's. `error` is the error's text, where its stack has been mapped. */
export function eventText({ event, origin }: Row, paint: Paint, showsFile: boolean, error?: string): string {
  const { time, level, intLevel, thread, logger, message, context, location } = event;
  const fields = moreOf(event.error ? { ...event, error: undefined } : event);
  const details = [fields, context && render(context), location && `(${location.file}:${location.line})`];
  const stack = error ?? (event.error && renderError(event.error));
  const parts = [
    showsFile && paint('dim', `${safeLine(origin.file)}:`),
    paint('dim', dateAndClock(time)),
    paint(styleOfLevel(intLevel), safeLine(level).padEnd(5)),
    thread && thread !== 'main' && paint('dim', `[${safeLine(thread)}]`),
    paint('cyan', safeLine(displayName(logger))),
    '-',
    indented(message),
    paint('dim', indented(details.filter(Boolean).join(' '))),
  ];
  // Python's traceback stays in the message, and ends with the error.
  return parts.filter(Boolean).join(' ') + (stack && !message.endsWith(`\n${stack}`) ? indented(`\n${stack}`) : '');
}

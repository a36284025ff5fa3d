import type { Appender, AppenderOptions, Layout } from '../core/appender.ts';
import { checkKeys } from '../core/options.ts';
import type { LogEvent } from '../event/log-event.ts';
import { printEvent } from '../event/print.ts';
import { isBrowser } from '../host/environment.ts';
import { render } from '../values/render.ts';

export interface ConsoleAppenderOptions extends AppenderOptions {
  /** With a layout the console gets its text. Without one it gets the logged objects, which can be inspected. */
  layout?: Layout;
}

/** A server has no panel that shows the context, so there it is printed after the logger's name. */
function withContext(event: LogEvent): LogEvent {
  if (!event.context) return event;
  const logger = `${event.logger || 'root'} ${render(event.context)}`;
  return new Proxy(event, { get: (_, key) => (key === 'logger' ? logger : event[key as keyof LogEvent]) });
}

/** Prints events with the console method of their level. Chrome shows those below INFO only under "Verbose". */
export function consoleAppender(options: ConsoleAppenderOptions = {}): Appender {
  const { layout, filters } = options;
  const showsContext = !layout && !isBrowser();
  const append: Appender['append'] = (event) => printEvent(showsContext ? withContext(event) : event, layout);
  return {
    type: 'Console',
    layout,
    filters,
    start: () => checkKeys(options, 'layout filters'),
    append,
    immediate: append,
  };
}

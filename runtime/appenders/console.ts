import type { Appender, AppenderOptions, Layout } from '../core/appender.ts';
import { checkKeys } from '../core/options.ts';
import { printEvent } from '../event/print.ts';

export interface ConsoleAppenderOptions extends AppenderOptions {
  /** With a layout the console gets its text. Without one it gets the logged objects, which can be inspected. */
  layout?: Layout;
}

/** Prints events with the console method of their level. Chrome shows those below INFO only under "Verbose". */
export function consoleAppender(options: ConsoleAppenderOptions = {}): Appender {
  const { layout, filters } = options;
  const append: Appender['append'] = (event) => printEvent(event, layout);
  return {
    type: 'Console',
    layout,
    filters,
    start: () => checkKeys(options, 'layout filters'),
    append,
    immediate: append,
  };
}

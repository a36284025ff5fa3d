import type { Appender, Layout } from '../../core/appender.ts';
import { requireText } from '../../core/options.ts';
import { checkOutboxOptions, type OutboxOptions } from './options.ts';
import { JSON_LINES, outboxAppender } from './outbox-appender.ts';
import { type StompOptions, stompTransport } from './stomp-transport.ts';

/** The options of `stompAppender`. */
export interface StompAppenderOptions extends OutboxOptions, StompOptions {
  /** Each message is one whole document of this layout. Default: one line of JSON for each event. */
  layout?: Layout;
}

/** Sends events in batches to a message broker, such as RabbitMQ or ActiveMQ. A batch is kept until its receipt. */
export const stompAppender = (options: StompAppenderOptions): Appender =>
  outboxAppender('STOMP', options?.layout ?? JSON_LINES, options, () => {
    const checked = checkOutboxOptions(options, 'url destination connectHeaders headers bridged layout');
    requireText('destination, such as "/queue/logs"', checked.destination);
    return stompTransport(checked, checked.timeout);
  });

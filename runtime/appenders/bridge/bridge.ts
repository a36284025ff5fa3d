import type { Appender, AppenderOptions } from '../../core/appender.ts';
import { checkKeys } from '../../core/options.ts';
import { isBrowser } from '../../host/environment.ts';
import { shared } from '../../host/shared.ts';
import { fail } from '../../values/fail.ts';
import { Channel, channels } from './channel.ts';

export interface BridgeAppenderOptions extends AppenderOptions {
  /** How many characters of JSON to keep for a panel that opens late. Default: 4,000,000, about 20,000 events. */
  backlog?: number;
}

/** Sends events to the DevTools panel. While it is in the configuration, attached or not, the panel can edit that context. */
export function bridgeAppender(options: BridgeAppenderOptions = {}): Appender {
  const { backlog = 4_000_000, filters } = options;
  let channel: Channel | undefined;
  const append: Appender['append'] = (event) => channel?.append(event);
  return {
    type: 'Bridge',
    filters,
    start(context) {
      checkKeys(options, 'backlog filters');
      if (!(backlog > 0)) fail(`backlog is a number above 0, not ${backlog}`);
      if (!isBrowser() && !shared().linkEdits) return;
      channel = channels().get(context) ?? new Channel(context);
      channel.backlog.limits.push(backlog);
    },
    append,
    immediate: append,
    flush: () => channel?.send(),
    // The channel may come from a copy of the first release, whose backlog has no erase().
    erase: () => channel?.backlog.erase?.(),
    stop() {
      if (!channel) return;
      const { limits } = channel.backlog;
      limits.splice(limits.indexOf(backlog), 1);
      if (!limits.length) channel.close();
    },
  };
}

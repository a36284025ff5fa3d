// What the fixture runs in each page before the app's first script, and in each worker as soon as it can.
import { channels } from '../../../runtime/appenders/bridge/channel.ts';
import { getContext } from '../../../runtime/core/log-manager.ts';
import type { LoggerContext } from '../../../runtime/core/logger-context.ts';
import { usualSecrets } from '../../../runtime/default-setup.ts';
import type { Offer } from '../../../runtime/format/protocol.ts';
import { callPage } from '../../../runtime/host/call-page.ts';
import { shared } from '../../../runtime/host/shared.ts';
import { guard } from '../../../runtime/host/status-logger.ts';
import { IN_PAGE, type InPage, type Levels } from '../wire.ts';
import { applyLevels, attachBridge } from './adapt.ts';
import { Auto } from './auto.ts';
import { Relay } from './relay.ts';

function createInPage(): InPage {
  const { run, contexts } = shared();
  const relay = new Relay();
  const auto = globalThis.window ? new Auto() : undefined;
  const configured = new Set<LoggerContext>();
  /** The contexts that have a bridge only for the test's sake. The app must not hear their offers. */
  const unasked = new Set<string>();
  let levels: Levels | undefined;

  function adapt(context: LoggerContext): void {
    const isAuto = context === auto?.context;
    if (!isAuto && context.name === 'default') auto?.giveWayTo(context);
    if (!channels().has(context)) unasked.add(context.name);
    attachBridge(context);
    applyLevels(context.configuration, levels as Levels);
    const channel = channels().get(context);
    if (channel) relay.connect(channel, isAuto ? auto.isHeld : undefined);
    // The app's own panel and reports find their sources in this map.
    if (isAuto) channels().delete(context);
  }

  /** Each change of a context, in every release, goes through `refresh`: after it is made, and before it takes effect. */
  function follow(context: LoggerContext): void {
    const refresh = context.refresh.bind(context);
    context.refresh = (name, edited) => {
      if (edited === 'all') configured.add(context);
      if (configured.has(context)) void guard("The test's log cannot follow a context", () => adapt(context));
      refresh(name, edited);
    };
  }

  function begin(): void {
    for (const context of contexts.values() as Iterable<LoggerContext>) {
      follow(context);
      if (!context.configuration.hold) configured.add(context);
    }
    contexts.set = (name, context) => {
      follow(context as LoggerContext);
      return Map.prototype.set.call(contexts, name, context) as typeof contexts;
    };
    if (!auto) return;
    auto.start();
    addEventListener('load', () => void auto.context.flush());
    addEventListener('message', hideOffer, true);
  }

  function hideOffer(event: MessageEvent<Offer | undefined>): void {
    const hello = event.data?.logpane;
    if (hello?.run === run && unasked.has(hello.context)) event.stopImmediatePropagation();
  }

  return {
    start(settings) {
      const hasBacklog = channels().size > 0;
      const isFirst = !levels;
      levels = settings.levels;
      relay.use(settings);
      if (isFirst) begin();
      for (const context of configured) context.refresh();
      return { run, hasBacklog };
    },
    flush(hasFailed) {
      const isHolding = contexts.has('default') || Symbol.for('logpane.waiting') in globalThis;
      if (hasFailed && isHolding && !configured.has(getContext()))
        getContext().configure({ root: 'INFO', redact: usualSecrets() });
      return relay.flush();
    },
    async readText(url) {
      const response = await callPage(() => fetch(url));
      return response.ok ? response.text() : undefined;
    },
  };
}

const slots = globalThis as Record<symbol, InPage>;
slots[Symbol.for(IN_PAGE)] ??= createInPage();

import { captureActivity } from '../../../runtime/capture/activity/activity.ts';
import { captureConsole } from '../../../runtime/capture/console.ts';
import { captureErrors } from '../../../runtime/capture/errors.ts';
import { LoggerContext } from '../../../runtime/core/logger-context.ts';
import { usualSecrets } from '../../../runtime/default-setup.ts';
import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { shared, sharedMap } from '../../../runtime/host/shared.ts';

const AUTO = 'auto';

const appCapturesErrors = (): boolean =>
  [...sharedMap('captures').keys()].some((key) => /^captureErrors/.test(`${key}`) && key !== `captureErrors ${AUTO}`);

/**
 * The captures of `logpane/auto`, for an app that has no Logpane. That cannot be known before its first script, so they
 * log to a context of their own, which the app's appenders never see, and end if the app configures the default context.
 */
export class Auto {
  readonly context: LoggerContext = new LoggerContext(AUTO);
  #undos: (() => void)[] = [];
  #count = 0;
  #hasGivenWay = false;

  /** The page's load is the first event. While it is the only one, the app's own Logpane may yet log it too. */
  readonly isHeld = (): boolean => this.#count < 2 && (this.#hasGivenWay || document.readyState !== 'complete');

  start(): void {
    const { context } = this;
    shared().contexts.delete(AUTO);
    const admit = ({ logger, context: fields }: LogEvent): 'DENY' | 'NEUTRAL' => {
      if (logger === 'browser.nav' && fields?.url === 'about:blank') return 'DENY';
      if (logger.startsWith('uncaught') && appCapturesErrors()) return 'DENY';
      this.#count++;
      return 'NEUTRAL';
    };
    context.configure({
      appenders: { none: { append() {} } },
      root: { level: 'INFO', appenders: ['none'], filters: [admit] },
      redact: usualSecrets(),
    });
    this.#capture();
    // `page.setContent()` writes a new document, which removes every listener of the window.
    const onChange = (records: MutationRecord[]): unknown =>
      records.some(({ removedNodes }) => removedNodes.length) && this.#capture();
    new MutationObserver(onChange).observe(document, { childList: true });
  }

  #capture(): void {
    const { context } = this;
    if (!this.#hasGivenWay) this.#undos = [captureConsole({ context }), captureActivity({ context })];
    // This one stays for as long as the app has none of its own, since a failure is seldom explained without it.
    captureErrors({ context });
  }

  giveWayTo({ configuration }: LoggerContext): void {
    this.#hasGivenWay = true;
    for (const undo of this.#undos.splice(0)) undo();
    this.context.alsoRedact(configuration.redactor?.rules);
  }
}

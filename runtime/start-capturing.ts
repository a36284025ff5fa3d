import { captureActivity } from './capture/activity/activity.ts';
import type { Undo } from './capture/capture.ts';
import { captureConsole } from './capture/console.ts';
import { captureErrors } from './capture/errors.ts';
import { configure, getContext } from './core/log-manager.ts';
import { defaultSetup } from './default-setup.ts';
import { isBrowser } from './host/environment.ts';

/** A context holds events until its first configuration. If too many come it gives up, but keeps its built-in printer. */
function isUnconfigured(): boolean {
  const context = getContext();
  const printer = context.getAppender('console');
  return !!context.configuration.hold || (!!printer?.immediate && !printer.type);
}

/** The set-up of `logpane/auto`, and of the extension's "Record this site". Returns what undoes each capture. */
export function startCapturing(): Undo[] {
  if (isUnconfigured()) configure(defaultSetup());
  return isBrowser() ? [captureConsole(), captureErrors(), captureActivity()] : [];
}

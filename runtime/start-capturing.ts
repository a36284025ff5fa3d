import { captureActivity } from './capture/activity/activity.ts';
import type { Undo } from './capture/capture.ts';
import { captureConsole } from './capture/console.ts';
import { captureErrors } from './capture/errors.ts';
import { configure, getContext } from './core/log-manager.ts';
import { defaultSetup } from './default-setup.ts';
import { isBrowser } from './host/environment.ts';

/** The set-up of `logpane/auto`, and of the extension's "Record this site". Returns what undoes each capture. */
export function startCapturing(): Undo[] {
  // Events are held until the first configuration. One that the app has already made stays.
  if (getContext().configuration.hold) configure(defaultSetup());
  return isBrowser() ? [captureConsole(), captureErrors(), captureActivity()] : [];
}

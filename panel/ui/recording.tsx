import { type Signal, useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Site, SiteRecorder } from '../engine/session/connection.ts';
import { Button } from './controls.tsx';
import { usePanel } from './use-panel.ts';

/** The tab may go to another site, and another tab's panel may start or stop the recording. */
const CHECK_INTERVAL = 500;

interface Recording {
  site: Signal<Site | undefined>;
  /** Does something with the recorder, and shows what went wrong. */
  act(failure: string, action: (recorder: SiteRecorder) => Promise<void>): Promise<void>;
}

function useRecording(): Recording {
  const { live, tasks } = usePanel();
  const recorder = live?.session.connection.recorder;
  const site = useSignal<Site | undefined>(undefined);

  async function check(): Promise<void> {
    // It fails once the extension has been updated, which the panel says elsewhere.
    const found = await recorder?.site().catch(() => undefined);
    if (found?.origin !== site.peek()?.origin || found?.isRecorded !== site.peek()?.isRecorded) site.value = found;
  }

  useEffect(() => {
    if (!recorder) return undefined;
    void check();
    const timer = setInterval(check, CHECK_INTERVAL);
    return () => clearInterval(timer);
  }, [recorder]);

  return {
    site,
    async act(failure, action) {
      tasks.error.value = undefined;
      await action(recorder as SiteRecorder).catch((thrown) => tasks.fail(failure, thrown));
      await check();
    },
  };
}

/** Offers to record a site that has no Logpane, where the shell can do that. */
export function RecordOffer(): VNode | null {
  const { site, act } = useRecording();
  const isStarting = useSignal(false);
  if (!site.value) return null;
  const { origin } = site.value;

  async function start(): Promise<void> {
    if (isStarting.value) return;
    isStarting.value = true;
    await act('Recording did not start', (recorder) => recorder.start(origin));
    isStarting.value = false;
  }

  return (
    <div class="record-offer">
      <Button kind="primary" onClick={start}>
        Record this site
      </Button>
      {isStarting.value && <p role="alert">If the browser's window asks for access to this site, press Allow there.</p>}
      <p>
        This reloads the page, and records the requests, clicks, routes, errors and console lines of <b>{origin}</b>{' '}
        until you press Stop. They are stored in this browser.
      </p>
    </div>
  );
}

/** Says that the site is being recorded, and stops that. */
export function RecordingNotice(): VNode | null {
  const { tasks } = usePanel();
  const { site, act } = useRecording();
  const asksAbout = useSignal<string | undefined>(undefined);
  if (!site.value?.isRecorded) return null;
  const { origin } = site.value;

  function stop(erases: boolean): void {
    void act('Stopping failed', async (recorder) => {
      await recorder.stop(origin, erases).finally(() => (asksAbout.value = undefined));
      tasks.outcome.value = erases
        ? 'Stopped, and erased what was stored.'
        : 'Stopped. Export before you leave this page.';
    });
  }

  // Stop turns into Cancel, so the focus stays and a double click erases nothing.
  const isAsking = asksAbout.value === origin;
  return (
    <div class="notice recording">
      <span>
        {isAsking ? 'Also erase what was stored for ' : 'Recording '}
        <b>{origin}</b>
        {isAsking ? '?' : ', also while DevTools is closed'}
      </span>
      {isAsking && (
        <>
          <Button kind="danger" onClick={() => stop(true)}>
            Stop and erase
          </Button>
          <Button onClick={() => stop(false)}>Stop and keep</Button>
        </>
      )}
      <Button onClick={() => (asksAbout.value = isAsking ? undefined : origin)}>{isAsking ? 'Cancel' : 'Stop'}</Button>
    </div>
  );
}

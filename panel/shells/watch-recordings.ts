// What `acceptRecordingLinks()` needs before a link arrives. It is part of the app's own bundle.

/** In sessionStorage, a link that awaits its answer. In localStorage, the recording that was started. */
export const RECORDING_KEY = 'logpane.recording-link';

const isOurs = (parameter: string): boolean => /^logpane(-for)?=/.test(parameter);

/** Takes a link's parameters out of the address, before the app's router sees them. The others stay as they were spelt. */
function takeLink(): string {
  const url = new URL(location.href);
  const parameters = url.search.slice(1).split('&');
  const link = parameters.filter(isOurs).join('&');
  url.search = parameters.filter((parameter) => !isOurs(parameter)).join('&');
  if (link) history.replaceState(history.state, '', url);
  return link;
}

/** Calls `show` if this page has a link or a recording, and whenever another tab changes the recording. */
export function watchRecordings(show: (link?: string) => Promise<unknown>): void {
  if (!globalThis.document) return;
  const load = (link?: string): unknown =>
    show(link).catch((thrown) => console.error('Logpane: The recording bar cannot be shown', thrown));
  const link = takeLink();
  let isWanted: unknown = link;
  try {
    // At once, since the app may leave for its sign-in page before more code has loaded.
    if (link) sessionStorage.setItem(RECORDING_KEY, link);
    isWanted ||= sessionStorage.getItem(RECORDING_KEY) || localStorage.getItem(RECORDING_KEY);
  } catch {
    // With no storage, a recording lasts as long as its page.
  }
  if (isWanted) load(link);
  addEventListener('storage', ({ key }) => key === RECORDING_KEY && load());
}

/** In a recorded page, the global under this registered symbol stops the recording. */
export const STOP_KEY = 'logpane.recording';

/** In Firefox, an origin is recorded only while its localStorage has this key. See firefox/recorder.ts. */
export const MARK_KEY = 'logpane.recording';

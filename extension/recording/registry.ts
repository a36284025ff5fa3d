/** Keeps the list of recorded origins. */
export interface Registry {
  has(origin: string): Promise<boolean>;
  add(origin: string): Promise<void>;
  remove(origin: string): Promise<void>;
}

/** The list is the browser's own list of registered scripts, so it lasts while DevTools is closed. */
export const scriptRegistry = (patternOf: (origin: string) => string): Registry => ({
  has: async (origin) => (await chrome.scripting.getRegisteredContentScripts({ ids: [origin] })).length > 0,
  async add(origin) {
    await this.remove(origin);
    await chrome.scripting.registerContentScripts([
      {
        id: origin,
        matches: [patternOf(origin)],
        js: ['/extension/recorder.js'],
        world: 'MAIN',
        runAt: 'document_start',
        allFrames: true,
      },
    ]);
  },
  async remove(origin) {
    if (await this.has(origin)) await chrome.scripting.unregisterContentScripts({ ids: [origin] });
  },
});

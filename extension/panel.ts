import { mountInWindow } from '../panel/mount.tsx';
import { viewerScript } from '../panel/shells/viewer-script.ts';
import { evaluate } from './evaluate.ts';
import { backgroundRegistry } from './firefox/background-registry.ts';
import { receiveSession } from './handover.ts';
import { openLocation } from './open-location.ts';
import { readText } from './read-text.ts';
import { chromeRegistry } from './recording/chrome-registry.ts';
import { siteRecorder } from './recording/site-recorder.ts';

const { panels } = chrome.devtools;
/** Firefox's way to tell of a new theme. */
const { onThemeChanged } = panels as { onThemeChanged?: chrome.events.Event<(theme: string) => void> };

function applyTheme(theme: string): void {
  document.documentElement.style.colorScheme = theme === 'dark' ? 'dark' : 'light';
}

applyTheme(panels.themeName);
if (onThemeChanged) onThemeChanged.addListener(applyTheme);
else panels.setThemeChangeHandler(applyTheme);

// Firefox lets no extension list the page's files or open one in its debugger.
const sources = 'openResource' in panels ? { openLocation } : {};
void receiveSession().then((session) => {
  // Chrome asks for a permission only from the window that was clicked, which is this one and not the DevTools page.
  session.connection.recorder = siteRecorder(chrome.scripting ? chromeRegistry : backgroundRegistry);
  mountInWindow({ session, viewerScript, readText, address: () => evaluate<string>('location.href'), ...sources });
});

import type { VNode } from 'preact';
import type { Silence } from '../engine/session/connection.ts';
import { copyText } from './clipboard.ts';
import { IconButton } from './controls.tsx';
import { RecordOffer } from './recording.tsx';
import { usePanel } from './use-panel.ts';

const ADVICE: Record<Silence, { title: string; text: string; code?: string }> = {
  'no-runtime': {
    title: 'This page does not use Logpane',
    text: 'In an app of your own, install the logpane package, and make this the first line of its entry module:',
    code: "import 'logpane/auto';",
  },
  'no-bridge': {
    title: 'Logpane runs on this page, but has no bridge to the panel',
    text: 'Use defaultSetup(), or add the bridge appender to the configuration:',
    code: `import { bridgeAppender, configure } from 'logpane';

configure({
  appenders: { panel: bridgeAppender() },
  root: { level: 'INFO', appenders: ['panel'] },
});`,
  },
  'no-relay': {
    title: 'Reload the page to connect',
    text: "The page was loaded before the extension was installed or updated. If a reload does not help, the browser keeps extensions off this page: check the extension's site access.",
  },
  'extension-updated': {
    title: 'The Logpane extension was updated or turned off',
    text: 'Close DevTools, reload the page, and open DevTools again.',
  },
  'no-page': {
    title: 'No page is linked',
    text: 'Open the app in any browser. It must use Logpane, with this as the first line of its entry module:',
    code: "import 'logpane/auto';",
  },
  'no-link': {
    title: 'The link has stopped',
    text: 'Start it again, and then open a new panel with this command:',
    code: 'npx logpane view',
  },
};

/** Says why no runtime is heard, and what to do. */
export function Onboarding({ silence }: { silence: Silence }): VNode {
  const { tasks } = usePanel();
  const { title, text, code } = ADVICE[silence];
  return (
    <section class="prompt">
      <h2>{title}</h2>
      {silence === 'no-runtime' && <RecordOffer />}
      <p>{text}</p>
      {code && (
        <div class="code">
          <pre>{code}</pre>
          <IconButton icon="copy" label="Copy the code" onClick={() => copyText(code, tasks)} />
        </div>
      )}
    </section>
  );
}

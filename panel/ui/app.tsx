import type { VNode } from 'preact';
import { Footer } from './footer.tsx';
import { Notices } from './notices.tsx';
import { Onboarding } from './onboarding.tsx';
import { FileChooser, FilePrompt } from './open-file.tsx';
import { Root } from './root.tsx';
import { Toolbar } from './toolbar.tsx';
import { usePanel } from './use-panel.ts';
import { Workspace } from './workspace.tsx';

function Content(): VNode {
  const { live, stream, archive } = usePanel();
  const silence = archive.files.length ? undefined : live?.silence.value;
  if (!live && !archive.opened.value) return <FilePrompt />;
  if (silence && !stream.log.value.length) return <Onboarding silence={silence} />;
  return <Workspace />;
}

export function App(): VNode {
  return (
    <Root>
      <h1 class="unseen">Logpane</h1>
      <FileChooser>
        <Toolbar />
        <Notices />
        <Content />
      </FileChooser>
      <Footer />
    </Root>
  );
}

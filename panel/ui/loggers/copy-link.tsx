import type { VNode } from 'preact';
import { DEFAULT_DURATION, MAX_DURATION, writeRecordingLink } from '../../engine/recording-link.ts';
import type { Hierarchy } from '../../engine/session/hierarchy.ts';
import { routeOf } from '../../engine/session/page-facts.ts';
import { copyText } from '../clipboard.ts';
import { IconButton } from '../controls.tsx';
import { usePanel } from '../use-panel.ts';

/** Turns the level edits into a link that asks a customer to record with them. */
export function CopyLink({ hierarchy }: { hierarchy: Hierarchy }): VNode {
  const { loggers, tasks, host, archive } = usePanel();

  async function copy(): Promise<void> {
    const { edits } = hierarchy.state;
    const edited = new Set(edits.filter(([, setting]) => setting === 'level').map(([logger]) => logger));
    // With no edits, the link records at the app's own level.
    const levels = [...(edited.size ? edited : [''])].map((name): [string, string] => [
      name,
      hierarchy.routeOf(name).level,
    ]);
    const duration = Math.min(
      MAX_DURATION,
      loggers.edits.keepUntil ? loggers.edits.keepUntil - Date.now() : DEFAULT_DURATION,
    );
    const address =
      archive.pageFacts.value?.url ?? (await host.address?.()) ?? loggers.sources.value[0]?.hello.url ?? '';
    await copyText(writeRecordingLink(routeOf(address), { levels, duration }), tasks);
    if (edits.some(([, setting]) => setting !== 'level'))
      tasks.warning.value = 'A recording link carries levels only, so it lacks your other edits.';
  }

  return (
    <IconButton
      icon="link"
      label="Copy a recording link"
      onClick={() => copy().catch((thrown) => tasks.fail('No link was made', thrown))}
    />
  );
}

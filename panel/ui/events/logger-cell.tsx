import type { VNode } from 'preact';
import { displayName } from '../../engine/logger-names.ts';
import type { Matcher } from '../../engine/query/matcher.ts';
import { Highlighted } from './highlighted.tsx';

const MAX_SHOWN = 500;

/** A logger's name, cut at its start, or its last part alone where the list is narrow. */
export function LoggerCell({ logger, matchers }: { logger: string; matchers: readonly Matcher[] }): VNode {
  const name = displayName(logger).slice(-MAX_SHOWN);
  return (
    <span role="gridcell" class="logger clipped" data-short={name.slice(name.lastIndexOf('.') + 1)}>
      <bdi>
        <Highlighted text={name} matchers={matchers} />
      </bdi>
    </span>
  );
}

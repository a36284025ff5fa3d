import type { ComponentChild, VNode } from 'preact';
import type { Matcher } from '../../engine/query/matcher.ts';

/** Text with what the search matched in it marked. */
export function Highlighted({ text, matchers }: { text: string; matchers: readonly Matcher[] }): VNode {
  const parts: ComponentChild[] = [];
  let from = 0;
  for (const [start, end] of matchers.flatMap((matcher) => matcher.spans(text)).sort((a, b) => a[0] - b[0])) {
    if (end <= from) continue;
    parts.push(text.slice(from, start), <mark>{text.slice(Math.max(from, start), end)}</mark>);
    from = end;
  }
  return (
    <>
      {parts}
      {text.slice(from)}
    </>
  );
}

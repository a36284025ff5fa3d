import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { textLayout } from '../../../runtime/export/text-layout.ts';
import type { Span } from '../../engine/session/page-facts.ts';
import { moreOf } from '../../engine/table/row-text.ts';
import { readPage } from '../page/page-report.ts';
import { Action } from './action.tsx';
import type { Wording } from './wording.ts';

const FIRST_LINES = 200;

interface Preview {
  facts: string[];
  /** The first of them. */
  lines: string[];
  count: number;
}

/** With the values that the message does not spell out, since the file has those too. */
const lineOf = (event: LogEvent): string => [textLayout.format(event).trimEnd(), moreOf(event) ?? []].flat().join(' ');

const readPreview = (span: Span, limit: number): Promise<Preview> =>
  readPage(span, async ({ url, browser }, batches) => {
    const preview: Preview = { facts: [url, browser], lines: [], count: 0 };
    for await (const batch of batches) {
      preview.lines.push(...batch.slice(0, limit - preview.lines.length).map(lineOf));
      preview.count += batch.length;
    }
    return preview;
  });

/** What the file will hold, for the customer to read before passing it on. */
export function Contents({ wording, span }: { wording: Wording; span: Span }): VNode {
  const { texts } = wording;
  const [limit, setLimit] = useState(FIRST_LINES);
  const [preview, setPreview] = useState<Preview | Error>();
  useEffect(() => {
    let isWanted = true;
    void readPreview(span, limit)
      .catch((thrown: Error) => thrown)
      .then((result) => isWanted && setPreview(result));
    return () => {
      isWanted = false;
    };
  }, [span, limit]);

  if (!preview) return <p class="waiting">{texts.reading}</p>;
  if (!('lines' in preview)) return <p class="failure">{wording.fill('failed', 'reason', preview.message)}</p>;
  const summary = wording.fill('contents', 'count', preview.count.toLocaleString(texts.lang));
  return (
    <details>
      <summary>{summary}</summary>
      <p>{texts.facts}</p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section class="lines" dir="ltr" tabIndex={0} aria-label={summary}>
        {[...preview.facts, ...preview.lines].map((line, index) => (
          <div key={index}>{line}</div>
        ))}
      </section>
      {preview.lines.length < preview.count && <Action text={texts.more} onClick={() => setLimit(limit * 5)} />}
    </details>
  );
}

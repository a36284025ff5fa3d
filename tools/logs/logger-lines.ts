import { plural, shortTime } from '../../panel/engine/format.ts';
import { displayName } from '../../panel/engine/logger-names.ts';
import { Hierarchy } from '../../panel/engine/session/hierarchy.ts';
import { type SilentCall, silentCalls } from '../../panel/engine/session/silent-calls.ts';
import type { Source } from '../../panel/engine/session/source.ts';
import { Tree } from '../../panel/engine/session/tree.ts';
import { Counts, sumOf } from '../../panel/engine/table/counts.ts';
import { severityOf, type Tally } from '../../panel/engine/table/row.ts';
import { isUnder } from '../../runtime/core/logger-config.ts';
import type { Input } from './input.ts';
import type { Paint } from './paint.ts';
import { safeLine } from './safe-text.ts';

const MAX_WIDTH = 44;

function countsText(tally: Tally | undefined): string {
  if (!tally || !sumOf(tally)) return '';
  const [errors, warnings] = tally;
  const parts = [
    plural(sumOf(tally), 'event'),
    errors && plural(errors, 'error'),
    warnings && plural(warnings, 'warning'),
  ];
  return parts.filter(Boolean).join(', ');
}

/** Such as `DEBUG (edited until 14:05)`. A level with no note is inherited. */
function levelText(logger: string, hierarchy: Hierarchy): string {
  const { level, levelFrom, targets } = hierarchy.routeOf(logger);
  const isEdited = hierarchy.state.edits.some(([name, setting]) => name === logger && setting === 'level');
  const end = hierarchy.endOf(logger, 'level');
  const isRead = hierarchy.state.appenders.some(
    ({ name, store, type }) => targets.includes(name) && (store || type === 'Bridge'),
  );
  const notes = [
    isEdited ? `edited${end ? ` until ${shortTime(end)}` : ''}` : levelFrom === logger && 'set',
    !isRead && 'reaches neither the link nor a store',
  ].filter(Boolean);
  return notes.length ? `${level} (${notes.join(', ')})` : level;
}

function treeLines(source: Source | undefined, counts: Counts | undefined, under: string, paint: Paint): string[] {
  const hierarchy = source?.state && new Hierarchy(source.state);
  const silent = new Map<string, SilentCall[]>();
  for (const call of hierarchy ? silentCalls(hierarchy) : [])
    silent.set(call.logger, [...(silent.get(call.logger) ?? []), call]);
  const tree = new Tree();
  // An event does not name its context, nor does a call.
  const isDefault = !source || source.hello.context === 'default';
  tree.add([
    source?.loggers ?? [],
    hierarchy?.configs.keys() ?? [],
    ...(isDefault ? [counts?.byLogger.keys() ?? [], silent.keys()] : []),
  ]);
  const rows = tree
    .rows({ collapsed: new Set(), search: '', isBare: () => false })
    .filter(({ node }) => isUnder(node.name, under))
    .map(({ node: { name }, depth }) => ({ name, depth, label: '  '.repeat(depth) + safeLine(displayName(name)) }));
  const width = rows.reduce((most, { label }) => Math.max(most, Math.min(label.length, MAX_WIDTH)), 0);
  return rows.flatMap(({ name, depth, label }) => [
    [
      paint('cyan', label.padEnd(width)),
      hierarchy && safeLine(levelText(name, hierarchy)).padEnd(11),
      countsText(counts?.byLogger.get(name)?.total),
    ]
      .filter(Boolean)
      .join('  ')
      .trimEnd(),
    ...(silent.get(name) ?? []).map(({ level, template, file, line }) =>
      paint('dim', safeLine(`${'  '.repeat(depth + 1)}silent ${level} ${file}:${line}  ${template}`)),
    ),
  ]);
}

/** The tree of each source at and under a logger, with levels, counts and silent calls. A plain log has only the counts. */
export async function loggerLines(input: Input, under: string, paint: Paint): Promise<string[]> {
  const all = new Counts();
  const byThread = new Map<string, Counts>();
  for await (const rows of input.batches) {
    for (const { logger, intLevel, origin } of rows) {
      all.add(logger, severityOf(intLevel), 1);
      if (!byThread.has(origin.thread) && input.pageFacts()) byThread.set(origin.thread, new Counts());
      byThread.get(origin.thread)?.add(logger, severityOf(intLevel), 1);
    }
  }
  // Of several tabs of one page, the last to connect stands for all.
  const sources = new Map(
    input
      .pageFacts()
      ?.sources.map((source) => [
        [source.label, source.peer.device, source.hello.url].filter(Boolean).join(' · '),
        source,
      ]),
  );
  if (!sources.size) return all.byLogger.size ? treeLines(undefined, all, under, paint) : [];
  return [...sources].flatMap(([title, source]) => {
    const lines = treeLines(source, byThread.get(source.hello.thread), under, paint);
    return lines.length ? [paint('bold', safeLine(title)), ...lines] : [];
  });
}

/** A `<script>` of a Vue or Svelte component. The offsets are those of its content. */
export interface ScriptBlock {
  readonly start: number;
  readonly end: number;
  /** Such as `ts`. */
  readonly lang: string;
}

/** What holds no script of the component's own, whatever it looks like. */
const SKIPPED = /<!--.*?-->|<svelte:head>.*?<\/svelte:head>/s;
/** An attribute may hold `>`, as `generic="T extends Map<K, V>"` does. */
const SCRIPT = /<script(\s(?:"[^"]*"|'[^']*'|[^"'>])*)?(?<!\/)>(.*?)<\/script\s*>/s;

export function scriptBlocks(code: string): ScriptBlock[] {
  return [...code.matchAll(new RegExp(`${SKIPPED.source}|${SCRIPT.source}`, 'dgs'))].flatMap((match) => {
    const [start, end] = match.indices?.[2] ?? [];
    const attributes = match[1] ?? '';
    if (start === undefined || end === undefined || /\s(src|type)\s*=/.test(attributes)) return [];
    return { start, end, lang: /\slang\s*=\s*["']?(\w+)/.exec(attributes)?.[1]?.replace('typescript', 'ts') ?? 'js' };
  });
}

/** The blocks as one script in which every offset is the component's. */
export const isolate = (code: string, blocks: readonly ScriptBlock[]): string =>
  blocks.reduce((script, { start, end }) => `${script.padEnd(start)}${code.slice(start, end)}\n;`, '');

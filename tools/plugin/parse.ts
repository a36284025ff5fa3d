import { extname } from 'node:path';
import { type ParserOptions, type ParserPlugin, parse } from '@babel/parser';
import type { ESTree } from 'vite';
import { isolate, type ScriptBlock, scriptBlocks } from './component.ts';
import { COMPONENT } from './module-id.ts';
import { type Scan, scan } from './scan.ts';

const OPTIONS: ParserOptions = {
  sourceType: 'unambiguous',
  allowAwaitOutsideFunction: true,
  allowReturnOutsideFunction: true,
  allowUndeclaredExports: true,
  attachComment: false,
  createParenthesizedExpressions: true,
};

/** The sets of syntax to try, in turn. No one set takes both kinds of decorator. */
function dialectsOf(lang: string): ParserPlugin[][] {
  const typed: ParserPlugin[] = lang === 'tsx' ? ['typescript', 'jsx'] : ['typescript'];
  const base: ParserPlugin[] = /ts/.test(lang) ? typed : ['jsx'];
  return [
    [...base, 'decorators-legacy'],
    [...base, 'decorators'],
    ['jsx', 'flow'],
  ];
}

/** A syntax error gives nothing: it is the bundler's to report. */
function parseScript(code: string, lang: string): ESTree.Program | undefined {
  for (const dialect of dialectsOf(lang)) {
    try {
      const plugins: ParserPlugin[] = [['estree', { classFeatures: true }], 'decoratorAutoAccessors', ...dialect];
      return parse(code, { ...OPTIONS, plugins }).program as unknown as ESTree.Program;
    } catch {}
  }
  return undefined;
}

/** A component's two scripts see each other's names. If both declare one, each is read alone. */
function parseComponent(code: string): (ESTree.Program | undefined)[] {
  const blocks = scriptBlocks(code);
  const parseBlocks = (some: ScriptBlock[]) =>
    parseScript(isolate(code, some), some.find(({ lang }) => lang !== 'js')?.lang ?? 'js');
  const whole = parseBlocks(blocks);
  return whole ? [whole] : blocks.map((block) => parseBlocks([block]));
}

/** The scripts of a module or a component. */
export function parseModule(path: string, code: string): Scan[] {
  const programs = COMPONENT.test(path) ? parseComponent(code) : [parseScript(code, extname(path).slice(1))];
  return programs.flatMap((program) => (program ? scan(path, program) : []));
}

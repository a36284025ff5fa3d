import type { ESTree } from 'vite';
import { type CallSite, constantText, nameOf, type Scan } from './scan.ts';

/** A call that is known to go to Logpane. */
export interface FoundCall extends CallSite {
  /** What is called, such as `logpane.getLogger` or `Logger.info`. */
  callee: string;
  /** The parts of its logger's name, where the source says them. A module stands for the name that it is given. */
  logger: (string | Scan)[] | undefined;
}

/** Gives the app's module that an import names, if it is one. */
export type OpenModule = (source: string, importer: Scan) => Promise<Scan | undefined>;

/** What an expression is, such as `Logger` or `logpane.getContext`, where that is certain. */
type Identity = Promise<string | undefined>;

type Invocation = ESTree.CallExpression | ESTree.NewExpression;

/** The names of the functions whose calls are edited. */
export const EDITED = /\b(getLogger|trace|debug|info|warn|error|fatal|log)\b/;

/** What a call to each of these gives. */
const RESULTS = new Map([
  ['logpane.getLogger', 'Logger'],
  ['logpane.getRootLogger', 'Logger'],
  ['logpane.getContext', 'LoggerContext'],
  ['logpane.LoggerContext', 'LoggerContext'],
  ['LoggerContext.getLogger', 'Logger'],
  ['Logger.with', 'Logger'],
  ['Logger.child', 'Logger'],
]);

/** Ends the search where constants or exports are defined by each other. */
const MAX_STEPS = 100;

const isLogpane = (source: unknown): boolean => source === 'logpane' || source === 'logpane/api';

function member(owner: string | undefined, name: string | undefined): string | undefined {
  // `LogManager` has the package's own functions.
  if (owner === 'logpane' && name === 'LogManager') return owner;
  return owner && name && `${owner}.${name}`;
}

function requiresLogpane({ declarations }: Scan, { callee, arguments: [source] }: Invocation): boolean {
  const isRequire = nameOf(callee) === 'require' && !declarations.get(callee);
  return isRequire && source?.type === 'Literal' && isLogpane(source.value);
}

/** Whether an export that cannot be followed, such as a function's, may hide this name of an `export *`. */
const exportsOwn = ({ program, declarations }: Scan, name: string | undefined): boolean =>
  program.body.some(
    (statement) =>
      (statement.type === 'ExportAllDeclaration' && nameOf(statement.exported) === name) ||
      (statement.type === 'ExportNamedDeclaration' &&
        [...declarations].some(
          ([node, declaration]) =>
            nameOf(node) === name &&
            declaration?.scope === '' &&
            node.start > statement.start &&
            node.end < statement.end,
        )),
  );

/** Follows one expression back to an import of `logpane`, through whatever cannot change. */
class Search {
  readonly #open: OpenModule;
  #steps = 0;
  logger: FoundCall['logger'];

  constructor(open: OpenModule) {
    this.#open = open;
  }

  async identify(module: Scan, node: ESTree.Node | null | undefined): Identity {
    if (++this.#steps > MAX_STEPS) return undefined;
    switch (node?.type) {
      case 'Identifier':
        return this.#variable(module, node);
      case 'MemberExpression':
        return this.#member(module, node);
      case 'CallExpression':
      case 'NewExpression':
        return requiresLogpane(module, node) ? 'logpane' : this.#result(module, node);
      case 'ParenthesizedExpression':
      case 'TSAsExpression':
      case 'TSNonNullExpression':
      case 'TSSatisfiesExpression':
        return this.identify(module, node.expression);
      default:
        return undefined;
    }
  }

  /** The calls of a chain are identified from its start, so the logger's name is built up on the way. */
  async #result(module: Scan, { callee, arguments: [first] }: Invocation): Identity {
    const called = (await this.identify(module, callee)) ?? '';
    const text = first && constantText(module, first);
    if (called.endsWith('.getRootLogger')) this.logger = [];
    else if (called.endsWith('.getLogger')) this.logger = !first ? [module] : text === undefined ? undefined : [text];
    else if (called === 'Logger.child' && first?.type !== 'ObjectExpression')
      this.logger = this.logger && text !== undefined ? [...this.logger, text] : undefined;
    return RESULTS.get(called);
  }

  async #variable(module: Scan, identifier: ESTree.Node): Identity {
    const declaration = module.declarations.get(identifier);
    if (declaration?.type === 'Variable' && declaration.variableNode.kind === 'const')
      return this.#constant(module, declaration.variableNode, declaration.node);
    if (declaration?.type !== 'Import') return undefined;
    const { node, importNode } = declaration;
    const source = importNode.source.value;
    if (node.type === 'ImportNamespaceSpecifier') return isLogpane(source) ? 'logpane' : undefined;
    return this.#import(module, source, node.type === 'ImportSpecifier' ? nameOf(node.imported) : 'default');
  }

  /** `const log = …`, or `const { debug } = …` with no default. */
  async #constant(module: Scan, { declarations }: ESTree.VariableDeclaration, name: ESTree.Node): Identity {
    for (const { id, init } of declarations) {
      if (id === name) return this.identify(module, init);
      for (const property of id.type === 'ObjectPattern' ? id.properties : []) {
        if (property.type === 'Property' && property.value === name && !property.computed)
          return member(await this.identify(module, init), nameOf(property.key));
      }
    }
    return undefined;
  }

  async #member(module: Scan, node: ESTree.MemberExpression): Identity {
    const name = node.computed ? undefined : nameOf(node.property);
    const field = name && module.fields.get(node.object)?.find(({ key }) => nameOf(key) === name);
    if (!field) return member(await this.identify(module, node.object), name);
    // A subclass can override any field that is not private, and a decorator can replace its value.
    const isSealed = name.startsWith('#') || (field.readonly && field.accessibility === 'private');
    const isFixed = isSealed && !field.decorators?.length && !module.assigned.has(name);
    return isFixed ? this.identify(module, field.value) : undefined;
  }

  async #import(importer: Scan, source: string, name: string | undefined): Identity {
    if (isLogpane(source)) return member('logpane', name);
    const module = ++this.#steps > MAX_STEPS ? undefined : await this.#open(source, importer);
    if (!module) return undefined;
    for (const statement of module.program.body) {
      if (statement.type === 'ExportDefaultDeclaration' && name === 'default')
        return this.identify(module, statement.declaration);
      if (statement.type !== 'ExportNamedDeclaration') continue;
      const { declaration, specifiers, source: from } = statement;
      const ids = declaration?.type === 'VariableDeclaration' ? declaration.declarations.map(({ id }) => id) : [];
      const local =
        ids.find((id) => nameOf(id) === name) ?? specifiers.find(({ exported }) => nameOf(exported) === name)?.local;
      if (local) return from ? this.#import(module, from.value, nameOf(local)) : this.identify(module, local);
    }
    return name === 'default' ? undefined : this.#starExport(module, name);
  }

  async #starExport(module: Scan, name: string | undefined): Identity {
    if (exportsOwn(module, name)) return undefined;
    for (const statement of module.program.body) {
      if (statement.type !== 'ExportAllDeclaration' || statement.exported) continue;
      const found = await this.#import(module, statement.source.value, name);
      if (found) return found;
    }
    return undefined;
  }
}

/** The name under which a callee was made. Looking at it first spares reading every module that is imported. */
function originalName({ declarations }: Scan, callee: ESTree.Node): string | undefined {
  if (callee.type === 'MemberExpression') return nameOf(callee.property);
  const declaration = declarations.get(callee)?.node;
  return declaration?.type === 'ImportSpecifier' ? nameOf(declaration.imported) : nameOf(declaration);
}

/** What is in doubt is left out: an argument added to a call of anything else would break the app. */
export async function findCalls(module: Scan, open: OpenModule): Promise<FoundCall[]> {
  const found: FoundCall[] = [];
  for (const call of module.calls) {
    if (!EDITED.test(originalName(module, call.node.callee) ?? '')) continue;
    const search = new Search(open);
    const callee = await search.identify(module, call.node.callee);
    if (callee) found.push({ ...call, callee, logger: search.logger });
  }
  return found;
}

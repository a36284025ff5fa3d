import { ScopeTracker, type ScopeTrackerNode, walk } from 'oxc-walker';
import type { ESTree } from 'vite';

type Node = ESTree.Node;

export interface CallSite {
  node: ESTree.CallExpression;
  /** The name of the nearest function around the call that has one. */
  method: string | undefined;
}

/** A module's calls, and what its names stand for. */
export interface Scan {
  path: string;
  program: ESTree.Program;
  calls: CallSite[];
  declarations: Map<Node, ScopeTrackerNode | null>;
  /** The fields of the class that each `this` stands for. */
  fields: Map<Node, ESTree.PropertyDefinition[]>;
  /** The names of the properties that the module assigns to. */
  assigned: Set<string | undefined>;
}

export function nameOf(key: Node | null | undefined): string | undefined {
  if (key?.type === 'PrivateIdentifier') return `#${key.name}`;
  return key?.type === 'Identifier' ? key.name : undefined;
}

function literalText(node: Node | null | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral' && !node.expressions.length) return node.quasis[0]?.value.cooked ?? undefined;
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** The text of a string, or of a constant of the same module that holds one. */
export function constantText({ declarations }: Scan, node: Node): string | undefined {
  const declared = declarations.get(node);
  if (declared?.type !== 'Variable' || declared.variableNode.kind !== 'const') return literalText(node);
  return literalText(declared.variableNode.declarations.find(({ id }) => id === declared.node)?.init);
}

function functionName(ancestors: readonly Node[]): string | undefined {
  const nodes = ancestors as readonly { type: string; id?: Node; key?: Node; computed?: boolean }[];
  return nodes
    .map(({ type, id }, index) => {
      if (!/^(Arrow)?Function/.test(type)) return undefined;
      const holder = nodes[index - 1];
      return nameOf(id) ?? (holder?.computed ? undefined : nameOf(holder?.key ?? holder?.id));
    })
    .findLast(Boolean);
}

function fieldsOfThis(ancestors: readonly Node[]): ESTree.PropertyDefinition[] {
  let index = ancestors.findLastIndex(({ type }) => /^(Function|PropertyDefinition|ClassBody)/.test(type));
  if (ancestors[index - 1]?.type === 'MethodDefinition') index--;
  const body = ancestors[index - 1];
  if (body?.type !== 'ClassBody') return [];
  const isStatic = (ancestors[index] as ESTree.PropertyDefinition).static;
  return body.body.filter(
    (member): member is ESTree.PropertyDefinition =>
      member.type === 'PropertyDefinition' && member.static === isStatic && !member.computed,
  );
}

/** Whether an expression is in the left side of an assignment, which may be a pattern. */
const isTarget = (node: Node, ancestors: readonly Node[]): boolean =>
  ancestors.some((ancestor) => ancestor.type === 'AssignmentExpression' && node.end <= ancestor.left.end);

export function scan(path: string, program: ESTree.Program): Scan {
  // Babel keeps a mapped type's key in another place than the tracker reads.
  walk(program, {
    enter(node) {
      if (node.type === 'TSMappedType' && 'typeParameter' in node) Object.assign(node, { key: node.typeParameter });
    },
  });
  // A first walk finds the declarations, since a name can be used above its own.
  const scopeTracker = new ScopeTracker({ preserveExitedScopes: true });
  walk(program, { scopeTracker });
  scopeTracker.freeze();

  const found: Scan = { path, program, calls: [], declarations: new Map(), fields: new Map(), assigned: new Set() };
  const ancestors: Node[] = [];
  walk(program, {
    scopeTracker,
    enter(node) {
      if (node.type === 'Identifier') found.declarations.set(node, scopeTracker.getDeclaration(node.name));
      else if (node.type === 'ThisExpression') found.fields.set(node, fieldsOfThis(ancestors));
      else if (node.type === 'CallExpression') found.calls.push({ node, method: functionName(ancestors) });
      else if (node.type === 'MemberExpression' && isTarget(node, ancestors)) found.assigned.add(nameOf(node.property));
      ancestors.push(node);
    },
    leave: () => void ancestors.pop(),
  });
  return found;
}

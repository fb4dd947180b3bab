/** The flows of an application, with their expressions linked. All requests share them. */
import type { Pages } from '../compiler/pages.js';
import type { LinkText } from '../compiler/standalone.js';
import type { DeclaredFlow, DeclaredNode } from '../config/configuration.js';
import type { SourceLocation } from '../errors/error.js';
import { NavigationRules } from '../lifecycle/navigation-rules.js';
import { readOutcome, viewNamed } from '../lifecycle/outcomes.js';
import type { Value } from '../view/tree/value.js';

export type Node = DeclaredNode<Value>;

export class FacesFlow {
  /** What stands for it in stored state. */
  readonly key: string;
  readonly nodes = new Map<string, Node>();
  readonly parameters: readonly (readonly [name: string, target: Value])[];
  readonly initializer: Value | undefined;
  readonly finalizer: Value | undefined;
  readonly rules: NavigationRules;
  /** Those that its nodes and rules name, which may lie outside its folder. */
  readonly namedViews: ReadonlySet<string>;

  constructor(
    readonly declared: DeclaredFlow,
    pages: Pages,
    link: LinkText,
  ) {
    const { id, documentId, folder, location, initializer, finalizer } = declared;
    this.key = documentId ? `${documentId} ${id}` : id;
    const [first, last] = [viewNamed(pages, folder, id), viewNamed(pages, folder, `../${id}-return`)];
    const nodes = new Map<string, DeclaredNode>();
    if (first) nodes.set(id, { kind: 'view', view: first, location });
    if (last) nodes.set(`${id}-return`, { kind: 'return', outcome: last, location });
    for (const [nodeId, node] of declared.nodes) nodes.set(nodeId, node);
    for (const [nodeId, node] of nodes) this.nodes.set(nodeId, linkNode(node, link));
    this.parameters = linkPairs(declared.parameters, link, location);
    this.initializer = initializer === undefined ? undefined : link(initializer, location);
    this.finalizer = finalizer === undefined ? undefined : link(finalizer, location);
    this.rules = new NavigationRules(declared.rules, link);
    const named = [
      ...[...nodes.values()].flatMap((node) => (node.kind === 'view' ? node.view : [])),
      ...declared.rules.flatMap(({ cases }) => cases.map(({ to }) => to)),
    ];
    this.namedViews = new Set(named.flatMap((text) => viewNamed(pages, '/', readOutcome(text).viewId) ?? []));
  }
}

const linkPairs = (pairs: DeclaredFlow['parameters'], link: LinkText, location: SourceLocation) =>
  pairs.map(([name, text]) => [name, link(text, location)] as const);

function linkNode(node: DeclaredNode, link: LinkText): Node {
  const linked = (text: string): Value => link(text, node.location);
  const optional = (text: string | undefined): Value | undefined => (text === undefined ? undefined : linked(text));
  switch (node.kind) {
    case 'view':
      return { ...node, view: linked(node.view) };
    case 'return':
      return { ...node, outcome: linked(node.outcome) };
    case 'switch': {
      const cases = node.cases.map(([condition, outcome]) => [linked(condition), linked(outcome)] as const);
      return { ...node, cases, outcome: optional(node.outcome) };
    }
    case 'method': {
      const args = node.args.map(([value, type]) => [linked(value), type] as const);
      return { ...node, method: linked(node.method), args, outcome: optional(node.outcome) };
    }
    case 'call': {
      const parameters = linkPairs(node.parameters, link, node.location);
      return { ...node, flow: linked(node.flow), documentId: linked(node.documentId), parameters };
    }
  }
}

export class Flows {
  readonly #byKey: ReadonlyMap<string, FacesFlow>;
  /** Inner folders come first. */
  readonly all: readonly FacesFlow[];

  constructor(
    flows: readonly FacesFlow[],
    readonly pages: Pages,
    /** The application's own. */
    readonly rules: NavigationRules,
  ) {
    this.#byKey = new Map(flows.map((flow) => [flow.key, flow]));
    this.all = [...this.#byKey.values()].sort((a, b) => b.declared.folder.length - a.declared.folder.length);
  }

  withKey(key: string | undefined): FacesFlow | undefined {
    return this.#byKey.get(key ?? '');
  }

  /** The document may be left out when only one flow has the id. */
  find(id: string, documentId = ''): FacesFlow | undefined {
    const named = this.all.filter(({ declared }) => declared.id === id);
    const exact = named.find(({ declared }) => declared.documentId === documentId);
    return exact ?? (documentId === '' && named.length === 1 ? named[0] : undefined);
  }

  /** The flow in whose folder the view lies, and outside which it is not shown. */
  ownerOf(viewId: string): FacesFlow | undefined {
    return this.all.find(({ declared }) => viewId.startsWith(declared.folder));
  }

  /** The same, or else one that names the view. */
  showing(viewId: string): FacesFlow | undefined {
    return this.ownerOf(viewId) ?? this.all.find(({ namedViews }) => namedViews.has(viewId));
  }

  /** Whether the flow goes on at this view. */
  includes(flow: FacesFlow, viewId: string): boolean {
    return flow.namedViews.has(viewId) || this.ownerOf(viewId)?.declared.folder === flow.declared.folder;
  }
}

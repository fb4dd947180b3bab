/** Flows that modules define, where Java has a FlowBuilder. */
import { type ApplicationModule, badModule } from '../beans/modules.js';
import type { DeclaredFlow, DeclaredNode } from '../config/configuration.js';
import { conventionalFlow } from '../config/flows.js';
import { isPlainObject } from '../el/index.js';
import { nearSpelling } from '../errors/spelling.js';

/** A part of a definition, which need not be what its type says. `path` names it in errors. */
class Part {
  constructor(
    readonly value: unknown,
    private readonly path: string,
    readonly file: string,
  ) {}

  fail(fault: string): never {
    throw badModule(this.file, `${this.path || 'The default export of a flow module'} ${fault}`);
  }

  at(name: string): Part {
    const value = (this.value as Record<string, unknown>)[name];
    return new Part(value, this.path ? `${this.path}.${name}` : name, this.file);
  }

  /** Requires an object, with no other members than `allowed` if any are given. */
  names(...allowed: string[]): string[] {
    if (!isPlainObject(this.value)) this.fail('must be an object.');
    const names = Object.keys(this.value as object);
    const unknown = names.find((name) => allowed.length > 0 && !allowed.includes(name));
    if (unknown === undefined) return names;
    const near = nearSpelling(unknown, allowed);
    return this.at(unknown).fail(`is unknown. ${near ? `Did you mean ${near}?` : `Use ${allowed.join(', ')}.`}`);
  }

  get entries(): (readonly [string, Part])[] {
    return this.value === undefined ? [] : this.names().map((name) => [name, this.at(name)]);
  }

  get items(): Part[] {
    const list = this.value ?? [];
    return Array.isArray(list) ? list.map((_, index) => this.at(String(index))) : this.fail('must be an array.');
  }

  get text(): string {
    return typeof this.value === 'string' ? this.value : this.fail('must be text.');
  }

  get optional(): string | undefined {
    return this.value === undefined ? undefined : this.text;
  }

  get texts(): (readonly [string, string])[] {
    return this.entries.map(([name, part]) => [name, part.text]);
  }
}

/** Throws for a module that is broken or is no FlowDefinition. */
export function flowOfModule({ name, file, exports, error }: ApplicationModule): DeclaredFlow {
  if (error) throw error;
  const flow = new Part(exports.default, '', file);
  flow.names('documentId', 'start', 'nodes', 'parameters', 'initializer', 'finalizer');
  return {
    ...conventionalFlow(name, { file, line: 1, column: 1 }),
    documentId: flow.at('documentId').optional ?? '',
    start: flow.at('start').optional ?? name,
    nodes: new Map(flow.at('nodes').entries.map(([id, node]) => [id, nodeOf(node)])),
    parameters: flow.at('parameters').texts,
    initializer: flow.at('initializer').optional,
    finalizer: flow.at('finalizer').optional,
  };
}

const MEMBERS = {
  view: [],
  return: [],
  switch: ['default'],
  method: ['arguments', 'default'],
  flow: ['documentId', 'parameters'],
} as const;

function nodeOf(node: Part): DeclaredNode {
  const kind = node.names().find((name): name is keyof typeof MEMBERS => Object.hasOwn(MEMBERS, name));
  if (!kind) return node.fail(`needs one of ${Object.keys(MEMBERS).join(', ')}.`);
  node.names(kind, ...MEMBERS[kind]);
  const [main, outcome] = [node.at(kind), node.at('default').optional];
  const location = { file: node.file, line: 1, column: 1 };
  switch (kind) {
    case 'view':
      return { kind, view: main.text, location };
    case 'return':
      return { kind, outcome: main.text, location };
    case 'switch': {
      for (const one of main.items) one.names('if', 'outcome');
      return { kind, cases: main.items.map((one) => [one.at('if').text, one.at('outcome').text]), outcome, location };
    }
    case 'method': {
      const args = node.at('arguments').items.map(({ text }) => [text, undefined] as const);
      return { kind, method: main.text, args, outcome, location };
    }
    case 'flow': {
      const documentId = node.at('documentId').optional ?? '';
      return { kind: 'call', flow: main.text, documentId, parameters: node.at('parameters').texts, location };
    }
  }
}

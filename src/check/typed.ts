/** Follows each expression through the types of the beans. A value without a type ends that, and is never a mistake. */
import type { Syntax } from '../el/index.js';
import { type Chain, isWhole, locate, type Step } from './chains.js';
import { type Finding, finding } from './finding.js';
import type { Names } from './names.js';
import type { Origin, Origins } from './origins.js';
import { isCaught } from './outline.js';
import type { Project } from './project.js';
import { BeanTypes, type Found, type Type } from './types/bean-types.js';
import { findCompiler, programOf } from './types/load.js';
import { isMethodAttribute, passesOn } from './usage.js';

/** A composite or an included file may be given values of several types. */
type Types = readonly (Type | undefined)[];

interface Fault {
  readonly code: 'unknown-property' | 'unknown-method' | 'bad-operand';
  readonly message: string;
  readonly near?: string | undefined;
}

const UNTYPED: Types = [undefined];

export const WITHOUT_TYPESCRIPT =
  'TypeScript is not installed, so only the first member after the name of a bean was checked. To follow expressions to their ends, run: npm install --save-dev typescript@6';

/** Undefined when beans have types and no compiler is there to read them. */
export function typedFindings(project: Project, names: Names, origins: Origins): Finding[] | undefined {
  const { manifest } = project.compiled.sources;
  const beans = [...project.compiled.services.beans.values()].filter(
    ({ type, file }) => type && /\.[cm]?ts$/.test(file),
  );
  if (beans.length === 0) return [];
  const ts = findCompiler(manifest.root);
  if (!ts) return undefined;
  const files = new Map(beans.map(({ name, file }) => [name, manifest.diskPath(file)]));
  const types = new BeanTypes(ts, programOf(ts, manifest.root, [...files.values()]));
  const check = new TypedCheck(types, files, names, origins);
  for (const chains of names.chains.values()) for (const chain of chains) check.typesOf(chain);
  return check.findings;
}

class TypedCheck {
  readonly findings: Finding[] = [];
  readonly #known = new Map<Chain | readonly Origin[], Types>();

  constructor(
    private readonly types: BeanTypes,
    private readonly beanFiles: ReadonlyMap<string, string>,
    private readonly names: Names,
    private readonly origins: Origins,
  ) {}

  typesOf(chain: Chain): Types {
    return this.#once(chain, () => this.#follow(chain));
  }

  /** What a file hands to itself is untyped. */
  #once(key: Chain | readonly Origin[], find: () => Types): Types {
    const known = this.#known.get(key);
    if (known) return known;
    this.#known.set(key, UNTYPED);
    const found = [...new Set(find())];
    this.#known.set(key, found);
    return found;
  }

  #ofOrigin({ text, isItem }: Origin): Types {
    const whole = this.origins.chainsOf(text).find(isWhole);
    const types = whole ? this.typesOf(whole) : UNTYPED;
    return isItem ? types.map((type) => type && this.types.itemOf(type)) : types;
  }

  #follow(chain: Chain): Types {
    const trace = this.origins.trace(chain);
    const file = !trace && this.names.meaningOf(chain).kind === 'bean' ? this.beanFiles.get(chain.root) : undefined;
    let types = file ? [this.types.ofBean(file)] : UNTYPED;
    // A name that only some other file gives may still be the bean here.
    if (trace && (trace.isExact || !this.beanFiles.has(chain.root)))
      types = this.#once(trace.origins, () => trace.origins.flatMap((origin) => this.#ofOrigin(origin)));
    for (const step of trace?.steps ?? chain.steps) {
      const results = types.map((type) => type && this.#take(type, step, chain));
      const faults = results.filter((result) => result !== undefined && 'code' in result);
      const [fault] = faults;
      // The first member of a bean has been checked against its class, where that is JavaScript too.
      const isTold = file !== undefined && step === chain.steps[0] && fault?.code !== 'bad-operand';
      const isCertain = faults.length === types.length;
      if (fault && !isTold && !isCaught(chain.placed.around) && (isCertain || trace?.isExact)) {
        const severity = isCertain && trace?.isExact !== false ? 'error' : 'warning';
        this.findings.push(finding(severity, { ...fault, location: locate(chain, step.offset) }, fault.near));
      }
      types = [...new Set(results.map((result) => (result && 'code' in result ? undefined : result)))];
    }
    return types;
  }

  #take(type: Type, step: Step, chain: Chain): Type | Fault | undefined {
    const { name, args } = step;
    if (name === null) return args ? undefined : this.types.entryOf(type);
    const owner = step === chain.steps.at(-1) && isWhole(chain) ? chain.placed.owner : undefined;
    const isMethod = args !== undefined || (owner !== undefined && isMethodAttribute(owner.attribute));
    let found: Found = this.types.member(type, name, isMethod);
    if (found.kind === 'missing' && !args && owner && passesOn(owner.tag)) {
      const other = this.types.member(type, name, !isMethod);
      if (other.kind !== 'missing') found = other;
    }
    if (found.kind === 'value') return found.type;
    const what = isMethod ? 'method' : 'property';
    if (found.kind === 'missing')
      return {
        code: `unknown-${what}`,
        message: `${this.types.textOf(type)} has no ${what} ${name}.`,
        near: found.near,
      };
    // Of the methods that a tag calls, only an action is certain to get no argument.
    const given = args ?? (owner?.attribute === 'action' && !passesOn(owner.tag) ? [] : undefined);
    if (!given) return undefined;
    const argumentTypes = given.map((argument) => this.#ofArgument(argument, chain));
    const faults = found.signatures.map((signature) => this.types.faultOfCall(signature, argumentTypes));
    const fitting = found.signatures[faults.indexOf(undefined)];
    return fitting ? this.types.resultOf(fitting) : { code: 'bad-operand', message: `${name}() ${faults[0]}.` };
  }

  #ofArgument(argument: Syntax, { placed }: Chain): Type | undefined {
    if (argument.kind === 'literal') return this.types.ofLiteral(argument.value);
    const chain = this.origins.chainsOf(placed.text).find(({ syntax }) => syntax === argument);
    const [only, ...others] = chain ? this.typesOf(chain) : UNTYPED;
    return others.length === 0 ? only : undefined;
  }
}

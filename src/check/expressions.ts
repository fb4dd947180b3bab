/** Names that nothing gives, members that a bean's class lacks, and rows that are asked for before they exist. */
import { literalOf } from '../compiler/parse/parsed.js';
import { nearSpelling } from '../errors/spelling.js';
import type { Services } from '../view/tree/services.js';
import { BeanMembers } from './bean-class.js';
import { whyNoBean } from './beans.js';
import { type Chain, isWhole, locate } from './chains.js';
import { type Finding, finding } from './finding.js';
import { hasRows, isLoop, type Meaning, type Names } from './names.js';
import type { Origins } from './origins.js';
import { isCaught, type Outline } from './outline.js';
import type { Project } from './project.js';
import { Shapes } from './shapes.js';
import { isMethodAttribute, passesOn } from './usage.js';

/** The attributes that are evaluated while the view is built. */
const AT_BUILD_TIME = /^(c:(if|when) test|c:forEach (items|begin|end)|ui:include src|ui:decorate template)$/;

export class ExpressionCheck {
  readonly findings: Finding[] = [];
  /** What the pages use and the application lacks. */
  readonly missing: Shapes;
  readonly #names: Names;
  readonly #beans: Services['beans'];
  readonly #members = new Map<string, BeanMembers>();

  constructor(
    private readonly project: Project,
    names: Names,
    origins: Origins,
  ) {
    this.#names = names;
    this.#beans = project.compiled.services.beans;
    this.missing = new Shapes(origins, project.compiled.sources);
    for (const { name, type } of this.#beans.values()) if (type) this.#members.set(name, new BeanMembers(type));
    for (const [outline, chains] of this.#names.chains) {
      // Its parameters may be optional, and if nothing uses it, none of them shows.
      const isTagFile = isTagSource(project, outline.path);
      const isUnused = isTagFile && project.surveys.some(({ id }) => id === outline.path);
      const told = new Set<string>();
      for (const chain of chains) {
        const meaning = this.#names.meaningOf(chain);
        this.#checkTiming(chain, meaning);
        if (isCaught(chain.placed.around)) continue;
        if (meaning.kind === 'bean') this.#checkMember(chain);
        if (meaning.kind !== 'unknown' || isUnused || (isTagFile && chain.steps.length === 0)) continue;
        if (!this.#reportEndedLoop(chain, outline)) this.#reportName(chain, told);
      }
    }
    for (const chains of names.chains.values()) for (const chain of chains) this.missing.note(chain);
  }

  #checkTiming(chain: Chain, meaning: Meaning): void {
    const { owner } = chain.placed;
    const loop = 'loop' in meaning ? meaning.loop.tag : meaning.kind === 'given' ? meaning.rowsOf : undefined;
    if (!owner || !loop || !hasRows(loop) || !AT_BUILD_TIME.test(`${owner.tag.standardName} ${owner.attribute}`))
      return;
    const instead = owner.tag.standardName === 'c:forEach' ? 'ui:repeat' : 'ui:fragment with a rendered attribute';
    const message = `${owner.tag.name} runs before ${loop.name} has rows, so ${chain.root} does not see one here. Use ${instead}.`;
    const location = locate(chain, chain.offset);
    this.findings.push(finding('warning', { code: 'build-time-variable', message, location }));
  }

  #reportEndedLoop(chain: Chain, { tags }: Outline): boolean {
    const { root, placed } = chain;
    const loop = tags.find(
      ({ tag }) => isLoop(tag) && ['var', 'varStatus'].some((name) => literalOf(tag, name) === root),
    );
    if (!loop || loop.tag === placed.owner?.tag) return false;
    const message = `There is no bean ${root}. The ${loop.tag.name} in line ${loop.tag.location.line} gives that name only to its own content.`;
    this.findings.push(finding('warning', { code: 'unknown-bean', message, location: locate(chain, chain.offset) }));
    return true;
  }

  /** A name may also come with a request to the JSON API, so only a misspelt bean is certain. Others are told once a file. */
  #reportName(chain: Chain, told: Set<string>): void {
    const { root, steps } = chain;
    const bean = nearSpelling(root, this.#beans.keys());
    const members = this.#members.get(bean ?? '');
    const member = steps[0]?.name ?? '';
    const isMisspelt = members !== undefined && (members.hasProperty(member) || members.hasMethod(member));
    if (!isMisspelt) this.missing.lacksBean(chain);
    if (!isMisspelt && told.has(root)) return;
    told.add(root);
    const why = whyNoBean(root, this.project.compiled.sources.manifest);
    const message = `There is no bean ${root}, and no tag gives that name here.${why}`;
    const near = bean ?? (root.length > 2 ? nearSpelling(root, this.#names.near(chain)) : undefined);
    const location = locate(chain, chain.offset);
    this.findings.push(finding(isMisspelt ? 'error' : 'warning', { code: 'unknown-bean', message, location }, near));
  }

  #checkMember(chain: Chain): void {
    const { root, steps, placed } = chain;
    const [members, step] = [this.#members.get(root), steps[0]];
    if (!members || !step?.name) return;
    const { name } = step;
    const owner = steps.length === 1 && isWhole(chain) ? placed.owner : undefined;
    const isMethod = step.args !== undefined || (owner !== undefined && isMethodAttribute(owner.attribute));
    const mayBeEither = owner !== undefined && passesOn(owner.tag);
    if ((isMethod || mayBeEither) && members.hasMethod(name)) return;
    if ((!isMethod || mayBeEither) && members.hasProperty(name)) return;
    const near = isMethod
      ? members.nearMethod(name)
      : (members.nearProperty(name) ?? (mayBeEither ? members.nearMethod(name) : undefined));
    if (members.isOpen && !near) return;
    this.missing.lacksMember(chain);
    const code = isMethod ? 'unknown-method' : 'unknown-property';
    const message = `The bean ${root} has no ${isMethod ? 'method' : 'property'} ${name}.`;
    const location = locate(chain, step.offset);
    this.findings.push(finding(members.isOpen ? 'warning' : 'error', { code, message, location }, near));
  }
}

function isTagSource({ compiled }: Project, path: string): boolean {
  return [...compiled.services.configuration.tagLibraries.values()].some(({ tags }) =>
    [...tags.values()].some((tag) => tag.kind === 'file' && tag.source === path),
  );
}

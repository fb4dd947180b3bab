/** Decides, from the files alone, what the name at the root of a chain stands for. */
import { hasConversations, isImplicitName } from '../compiler/link/variables.js';
import { FOREIGN_TAG } from '../compiler/parse/foreign.js';
import { literalOf, type Tag } from '../compiler/parse/parsed.js';
import { STATIC_CLASSES } from '../el/index.js';
import { textOf } from '../files/excerpt.js';
import { type Chain, chainsIn, isWhole } from './chains.js';
import type { Outline, PlacedTag } from './outline.js';
import type { Project } from './project.js';

export type Meaning =
  /** The variable of a loop around the place. */
  | { readonly kind: 'item' | 'status'; readonly loop: PlacedTag }
  /** Some tag in the same view gives it. With `rowsOf`, it always depends on the row of that loop. */
  | { readonly kind: 'given'; readonly rowsOf?: Tag | undefined }
  | { readonly kind: 'bean' | 'known' | 'unknown' };

/** For each name, the loop on whose rows it depends, or null. */
type Given = Map<string, Tag | null>;

interface Surroundings {
  readonly given: Given;
  /** By variable, the loops that have other files inside them. */
  readonly loops: Map<string, Tag[]>;
}

const SCOPE_MAP = /^(request|view|session|application)Scope$/;
/** How application code puts an entry into a scope. */
const PUT = /\.(?:set|put|setAttribute)\(\s*['"`]([\w$]+)['"`]/g;

export const hasRows = ({ type }: Tag): boolean => type.kind === 'component' && type.iterates === true;
export const isLoop = (tag: Tag): boolean =>
  hasRows(tag) || tag.type === FOREIGN_TAG || tag.standardName === 'c:forEach';

export class Names {
  readonly chains: ReadonlyMap<Outline, readonly Chain[]>;
  readonly #inScopes = new Set<string>();
  readonly #givenIn = new Map<Outline, Given>();
  readonly #givenAmong = new Map<readonly Outline[], Surroundings>();

  constructor(private readonly project: Project) {
    this.chains = new Map(project.outlines.map((outline) => [outline, outline.texts.flatMap(chainsIn)]));
    for (const chain of [...this.chains.values()].flat()) {
      const name = SCOPE_MAP.test(chain.root) ? chain.steps[0]?.name : isWritten(chain) && chain.root;
      if (name) this.#inScopes.add(name);
    }
    for (const { tag } of project.outlines.flatMap(({ tags }) => tags)) {
      const outlivesFile = tag.attributes.has('scope') || /^f:(loadBundle|importConstants)$/.test(tag.standardName);
      const name = outlivesFile && (literalOf(tag, 'var') ?? literalOf(tag, 'type')?.replace(/.*[.$]/, ''));
      if (name) this.#inScopes.add(name);
    }
    const { manifest } = project.compiled.sources;
    for (const file of manifest.under('/WEB-INF').filter((path) => /\.[cm]?[jt]s$/.test(path))) {
      for (const [, name = ''] of textOf(manifest, file).matchAll(PUT)) this.#inScopes.add(name);
    }
  }

  meaningOf(chain: Chain): Meaning {
    const { root, placed } = chain;
    const inLoop = loopMeaning(chain);
    if (inLoop) return inLoop;
    const { beans, configuration } = this.project.compiled.services;
    if (isImplicitName(root) || configuration.resourceBundles.has(root)) return { kind: 'known' };
    const given = this.#givenAt(placed.text.location.file, root);
    if (given !== undefined) return { kind: 'given', rowsOf: beans.has(root) ? undefined : (given ?? undefined) };
    if (beans.has(root)) return { kind: 'bean' };
    if (root === 'flowScope' || (root === 'conversation' && hasConversations(beans))) return { kind: 'known' };
    return { kind: STATIC_CLASSES.has(root) || this.#inScopes.has(root) ? 'known' : 'unknown' };
  }

  /** The names that were possible at the place of a chain, beans aside. */
  near({ placed: { around, text } }: Chain): string[] {
    const ofLoops = around.filter(isLoop).flatMap((tag) => literalOf(tag, 'var') ?? []);
    const bundles = this.project.compiled.services.configuration.resourceBundles.keys();
    return [...ofLoops, ...this.#givenAround(text.location.file).given.keys(), ...bundles, ...this.#inScopes];
  }

  #givenAround(path: string): Surroundings {
    const companions = this.project.companionsOf(path);
    let found = this.#givenAmong.get(companions);
    if (found) return found;
    found = { given: new Map(), loops: new Map() };
    for (const outline of companions) {
      for (const [name, loop] of this.#given(outline)) give(found.given, name, loop);
      for (const { tag } of outline.tags.filter((placed) => isLoop(placed.tag) && opensOtherFiles(placed.tag))) {
        for (const name of ['var', 'varStatus'].flatMap((attribute) => literalOf(tag, attribute) ?? []))
          if (!found.loops.get(name)?.push(tag)) found.loops.set(name, [tag]);
      }
    }
    this.#givenAmong.set(companions, found);
    return found;
  }

  /** Undefined when no tag gives the name. In a loop's own file, the extent of its variable is known already. */
  #givenAt(path: string, name: string): Tag | null | undefined {
    const { given, loops } = this.#givenAround(path);
    const outer = (loops.get(name) ?? []).filter(({ location }) => location.file !== path);
    if (given.get(name) === null || !outer.every(hasRows)) return null;
    return given.get(name) ?? outer[0];
  }

  #given(outline: Outline): Given {
    let given = this.#givenIn.get(outline);
    if (given) return given;
    given = new Map();
    const loops = new Map<object, Tag>();
    for (const chain of this.chains.get(outline) ?? []) {
      const loop = loopMeaning(chain)?.loop.tag;
      if (loop && hasRows(loop)) loops.set(chain.placed.text, loop);
    }
    for (const { tag } of outline.tags) {
      const rowsOf = (attribute: string): Tag | null => loops.get(tag.attributes.get(attribute) ?? {}) ?? null;
      if (tag.standardName === 'ui:param') give(given, literalOf(tag, 'name'), rowsOf('value'));
      else if (/^c:(set|if|catch)$/.test(tag.standardName)) give(given, literalOf(tag, 'var'), rowsOf('value'));
      else if (isTagFile(tag)) {
        for (const name of Object.keys(tag.type.attributes)) if (!tag.attributes.has(name)) give(given, name, null);
        for (const name of tag.attributes.keys()) give(given, name, rowsOf(name));
      }
    }
    this.#givenIn.set(outline, given);
    return given;
  }
}

function give(given: Given, name: string | undefined, loop: Tag | null): void {
  if (name !== undefined && given.get(name) !== null) given.set(name, loop);
}

export const isTagFile = ({ type }: Tag): boolean => type.kind === 'build' && type.anyAttribute === true;

export function opensOtherFiles(tag: Tag): boolean {
  const leadsOut = /^(ui:(include|decorate|insert)|cc:(insertChildren|insertFacet|renderFacet))$/;
  if (leadsOut.test(tag.standardName) || isTagFile(tag) || tag.type.kind === 'composite') return true;
  return tag.children.some((child) => child.kind === 'tag' && opensOtherFiles(child));
}

function loopMeaning({ root, placed: { owner, around } }: Chain): (Meaning & { loop: PlacedTag }) | undefined {
  const seesOwnRow = owner && !/^(value|items)$/.test(owner.attribute);
  const tags = seesOwnRow ? [owner.tag, ...around] : around;
  for (const [index, tag] of tags.entries()) {
    const kind = literalOf(tag, 'var') === root ? 'item' : literalOf(tag, 'varStatus') === root ? 'status' : undefined;
    if (kind && isLoop(tag)) return { kind, loop: { tag, around: tags.slice(index + 1) } };
  }
  return undefined;
}

/** Writing to a bare name makes an entry of the request scope, and `binding` names a component. */
function isWritten(chain: Chain): boolean {
  const { steps, parent, syntax, placed } = chain;
  if (steps.length > 0) return false;
  if (parent?.kind === 'assignment') return parent.target === syntax;
  if (!placed.owner || !isWhole(chain)) return false;
  const { tag, attribute } = placed.owner;
  if (attribute === 'binding') return tag.type.kind !== 'attached';
  if (attribute === 'target') return tag.standardName === 'f:setPropertyActionListener';
  return attribute === 'value' && tag.type.kind === 'component' && tag.type.role === 'input';
}

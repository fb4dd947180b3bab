/** Where a value comes from when a tag gives it: a loop's variable, a ui:param, a c:set, or an attribute of a tag file or a composite. */
import { literalOf, type ParsedText, type Tag } from '../compiler/parse/parsed.js';
import { resolvePath } from '../files/paths.js';
import type { Chain, Step } from './chains.js';
import { isLoop, isTagFile, type Names, opensOtherFiles } from './names.js';
import type { Outline } from './outline.js';
import type { Project } from './project.js';

/** The text of the attribute that gives the value or, with `isItem`, the list that it is an item of. */
export interface Origin {
  readonly text: ParsedText;
  readonly isItem: boolean;
}

export interface Trace {
  readonly origins: readonly Origin[];
  /** The steps of the chain that go on from there. */
  readonly steps: readonly Step[];
  /** Each origin surely reaches the place. Otherwise it only has the same name, in a file of the same view. */
  readonly isExact: boolean;
}

interface Giver extends Origin {
  /** The file that it is given to, where the tag says. */
  readonly target: string | undefined;
}

/** The variable of these is no item of their `value`. */
const VAR_IS_NO_ITEM = /:(autoComplete|selectOne\w+|pickList|tree\w*|organigram|timeline|mindmap)$/;

export const listOf = (tag: Tag): ParsedText | undefined =>
  VAR_IS_NO_ITEM.test(tag.standardName) ? undefined : (tag.attributes.get('items') ?? tag.attributes.get('value'));

export class Origins {
  readonly #givers = new Map<string, Giver[]>();
  /** By the composite's file. */
  readonly #uses = new Map<string, Tag[]>();
  readonly #chains = new Map<ParsedText, Chain[]>();
  readonly #known = new Map<string, Omit<Trace, 'steps'>>();
  readonly #paths = new WeakMap<readonly Outline[], ReadonlySet<string>>();

  constructor(
    private readonly project: Project,
    private readonly names: Names,
  ) {
    const { resources, configuration } = project.compiled.services;
    const tagFiles = new Map<string, string>();
    for (const [namespace, { tags }] of configuration.tagLibraries) {
      for (const [name, tag] of tags) if (tag.kind === 'file') tagFiles.set(`${namespace}:${name}`, tag.source);
    }
    const everywhere = { localePrefix: null, contracts: resources.allContracts };
    for (const { tag, around } of project.outlines.flatMap(({ tags }) => tags)) {
      const { standardName, attributes, type } = tag;
      const give = (name: string | undefined, text: ParsedText | undefined, target?: string, isItem = false): void => {
        if (name !== undefined && text) append(this.#givers, name, { text, isItem, target });
      };
      if (standardName === 'ui:param') give(literalOf(tag, 'name'), attributes.get('value'), fileOpenedBy(around[0]));
      else if (standardName === 'c:set') give(literalOf(tag, 'var'), attributes.get('value'));
      else if (isTagFile(tag)) for (const [name, text] of attributes) give(name, text, tagFiles.get(standardName));
      else if (type.kind === 'composite')
        append(this.#uses, resources.findSource(type.resource, type.library, everywhere) ?? '', tag);
      else if (isLoop(tag) && opensOtherFiles(tag)) give(literalOf(tag, 'var'), listOf(tag), undefined, true);
    }
    for (const chains of names.chains.values())
      for (const chain of chains) append(this.#chains, chain.placed.text, chain);
  }

  chainsOf(text: ParsedText): readonly Chain[] {
    return this.#chains.get(text) ?? [];
  }

  /** Undefined when no tag gives the root of the chain. */
  trace(chain: Chain): Trace | undefined {
    const { root, steps, placed } = chain;
    const { file } = placed.text.location;
    const [first, second] = steps;
    if (root === 'cc' && first?.name === 'attrs' && second?.name) {
      const { name } = second;
      const origins = (): Origin[] =>
        (this.#uses.get(file) ?? [])
          .flatMap((use) => use.attributes.get(name) ?? [])
          .map((text) => ({ text, isItem: false }));
      // Calling the attribute calls what it names.
      const rest = second.args ? [] : steps.slice(2);
      return { ...this.#remembered(`${file} cc.${name}`, () => ({ origins: origins(), isExact: true })), steps: rest };
    }
    const meaning = this.names.meaningOf(chain);
    if (meaning.kind === 'given')
      return { ...this.#remembered(`${file} ${root}`, () => this.#given(file, root)), steps };
    const text = meaning.kind === 'item' ? listOf(meaning.loop.tag) : undefined;
    return text && { origins: [{ text, isItem: true }], steps, isExact: true };
  }

  #remembered(key: string, find: () => Omit<Trace, 'steps'>): Omit<Trace, 'steps'> {
    const found = this.#known.get(key) ?? find();
    this.#known.set(key, found);
    return found;
  }

  #given(file: string, name: string): Omit<Trace, 'steps'> {
    const all = this.#givers.get(name) ?? [];
    const isLocal = ({ text, target, isItem }: Giver): boolean => text.location.file === file && !target && !isItem;
    const exact = all.filter((giver) => giver.target === file || isLocal(giver));
    if (exact.length > 0) return { origins: exact, isExact: !exact.some(isLocal) || exact.length === 1 };
    const companions = this.project.companionsOf(file);
    const paths = this.#paths.get(companions) ?? new Set(companions.map(({ path }) => path));
    this.#paths.set(companions, paths);
    return { origins: all.filter(({ text }) => paths.has(text.location.file)), isExact: false };
  }
}

function fileOpenedBy(tag: Tag | undefined): string | undefined {
  const reference = tag && (literalOf(tag, 'src') ?? literalOf(tag, 'template'));
  return (reference && resolvePath(tag.location.file, reference)) || undefined;
}

function append<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

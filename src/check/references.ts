/** Files that a tag names: templates, includes, bundles and resources. And definitions that no template takes. */

import { literalOf, type Tag } from '../compiler/parse/parsed.js';
import { childrenOf, type Syntax } from '../el/index.js';
import { type SourceLocation, toPostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import { adviceOnMissing } from '../i18n/index.js';
import type { CompiledApplication } from '../load/compile.js';
import { isFacesScript } from '../view/html/faces-script.js';
import { type Finding, finding } from './finding.js';
import { isCaught, isComputed, type Outline } from './outline.js';
import type { Project } from './project.js';

export function referenceFindings(project: Project, outline: Outline): Finding[] {
  const { compiled } = project;
  const tags = outline.tags.filter(({ around }) => !isCaught(around)).map(({ tag }) => tag);
  const inExpressions = outline.texts.flatMap(({ text }) =>
    text.template.parts.flatMap(resourceIds).flatMap((id) => {
      const colon = id.indexOf(':');
      const library = colon < 0 ? null : id.slice(0, colon);
      const meant = library === 'this' ? ownLibrary(compiled, outline) : library;
      return meant === undefined ? [] : missingResource(compiled, id.slice(colon + 1), meant, text.location);
    }),
  );
  return [...tags.flatMap((tag) => ofTag(compiled, tag)), ...inExpressions, ...unusedDefinitions(project, outline)];
}

/** Undefined for a file that is no composite, where `this` is the library of whichever composite includes it. */
function ownLibrary({ services }: CompiledApplication, { path, tags }: Outline): string | null | undefined {
  if (!tags.some(({ tag }) => tag.standardName === 'cc:implementation')) return undefined;
  return services.resources.allSources().find((source) => source.path === path)?.library;
}

function ofTag(compiled: CompiledApplication, tag: Tag): Finding[] {
  switch (tag.standardName) {
    case 'ui:include':
      return missingFile(compiled, literalOf(tag, 'src'), tag.location);
    case 'ui:composition':
    case 'ui:decorate':
      return missingFile(compiled, literalOf(tag, 'template'), tag.location);
    case 'f:loadBundle':
      return missingBundle(compiled, literalOf(tag, 'basename'), tag.location);
    case 'h:outputScript':
    case 'h:outputStylesheet':
    case 'h:graphicImage': {
      const name = tag.attributes.get('name');
      if (!name?.literal || isComputed(tag, 'library') || literalOf(tag, 'library') === 'this') return [];
      return missingResource(compiled, name.literal, literalOf(tag, 'library') || null, name.location);
    }
    default:
      return [];
  }
}

function missingFile(compiled: CompiledApplication, name: string | undefined, location: SourceLocation): Finding[] {
  try {
    if (name) compiled.sources.referenced(name, location.file, compiled.services.resources.allContracts);
    return [];
  } catch (thrown) {
    return [finding('error', toPostbackError(thrown, location))];
  }
}

function missingBundle(compiled: CompiledApplication, name: string | undefined, location: SourceLocation): Finding[] {
  const { bundles, configuration } = compiled.services;
  const locales = [configuration.defaultLocale, ...configuration.supportedLocales];
  if (!name || locales.some((locale) => bundles.find(name, locale))) return [];
  const known = compiled.sources.manifest
    .under('/WEB-INF/classes')
    .flatMap((path) => /^\/WEB-INF\/classes\/(.*)\.properties$/.exec(path)?.[1]?.replaceAll('/', '.') ?? []);
  const message = `There is no bundle ${name} in WEB-INF/classes. ${adviceOnMissing(name)}`;
  return [finding('error', { code: 'unknown-bundle', message, location }, nearSpelling(name, known))];
}

/** The literal keys of `resource[...]`. */
function resourceIds(part: string | Syntax): string[] {
  if (typeof part === 'string') return [];
  const isResource = part.kind === 'property' && part.base.kind === 'variable' && part.base.name === 'resource';
  return isResource && part.key.kind === 'literal' ? [String(part.key.value)] : childrenOf(part).flatMap(resourceIds);
}

function missingResource(
  { services, sources }: CompiledApplication,
  name: string,
  library: string | null,
  location: SourceLocation,
): Finding[] {
  const { resources, configuration, standardMessages } = services;
  const prefixes = [configuration.defaultLocale, ...configuration.supportedLocales].map(
    (locale) => standardMessages.override('resource.localePrefix', locale) ?? null,
  );
  const exists = (localePrefix: string | null): boolean =>
    resources.find(name, library, { localePrefix, contracts: resources.allContracts }) !== null;
  try {
    if (isFacesScript(name, library ?? '') || prefixes.some(exists)) return [];
  } catch (thrown) {
    return [finding('error', toPostbackError(thrown, location))];
  }
  const wanted = `${library ? `${library}/` : ''}${name}`;
  const known = sources.manifest.under('/resources').map((path) => path.slice('/resources/'.length));
  const near = nearSpelling(wanted, known) ?? known.find((path) => path !== wanted && `/${path}`.endsWith(`/${name}`));
  const message = `There is no resource ${wanted} that can be served from resources/.`;
  return [finding('warning', { code: 'missing-resource', message, location }, near)];
}

function unusedDefinitions(project: Project, outline: Outline): Finding[] {
  const definitions = outline.tags.filter(({ tag }) => tag.standardName === 'ui:define');
  if (definitions.length === 0) return [];
  const inserts = project.companionsOf(outline.path).flatMap((companion) => companion.inserts);
  const inserted = new Set(inserts.flatMap((tag) => literalOf(tag, 'name') ?? []));
  const defined = new Set(definitions.map(({ tag }) => literalOf(tag, 'name')));
  const free = [...inserted].filter((name) => !defined.has(name));
  return definitions.flatMap(({ tag, around: [client] }) => {
    const { location } = tag;
    const name = literalOf(tag, 'name');
    if (client && /^(c|h|f):|^ui:(fragment|repeat|define)$/.test(client.standardName)) {
      const message = `${tag.name} is ignored inside ${client.name}. It belongs directly in ui:composition or ui:decorate.`;
      return finding('warning', { code: 'unused-define', message, location });
    }
    const template = client && literalOf(client, 'template');
    if (name === undefined || inserted.has(name) || inserts.some((insert) => isComputed(insert, 'name'))) return [];
    if (missingFile(project.compiled, template, location).length > 0) return [];
    const message = `No ui:insert has the name ${name}, so this content is never shown.`;
    return finding('warning', { code: 'unused-define', message, location }, nearSpelling(name, free));
  });
}

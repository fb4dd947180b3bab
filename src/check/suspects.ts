/** Tags that compile and run, but hardly do what their author meant. */
import { type BeanDefinition, startMethodOf } from '../beans/definitions.js';
import { beanStartedAt, beanStartedBy } from '../compiler/parse/init-calls.js';
import { literalOf, type ParsedText, type Tag } from '../compiler/parse/parsed.js';
import { nearSpelling } from '../errors/spelling.js';
import { chainsIn, locate } from './chains.js';
import { type Finding, finding } from './finding.js';
import { isLoop } from './names.js';
import { isComputed, type Outline, type PlacedTag } from './outline.js';

const CONDITION = /^(rendered|disabled|readonly|required|immediate|test)$/;
const STANDARD = /^(h|f|ui|c):/;

export function suspectFindings(outline: Outline, beans: ReadonlyMap<string, BeanDefinition>): Finding[] {
  const ofTags = outline.tags
    .filter(({ tag }) => STANDARD.test(tag.standardName))
    .flatMap((placed) => [...ofAttributes(placed.tag), ...neverShown(placed)]);
  return [...ofTags, ...misspeltAttrs(outline), ...outline.tags.flatMap(({ tag }) => secondInit(tag, beans))];
}

/** Only a call that the page makes by itself takes over a bean's `init`. An application bean always starts by itself. */
function secondInit(tag: Tag, beans: ReadonlyMap<string, BeanDefinition>): Finding[] {
  return [...tag.attributes.values()].flatMap(({ template, location }) => {
    const bean = beans.get(beanStartedBy(template.source) ?? '');
    if (typeof bean?.type?.prototype.init !== 'function' || (beanStartedAt(tag) && bean.scope !== 'application'))
      return [];
    if (startMethodOf(bean.type) !== 'init') return [];
    const message = `init() also runs when the bean ${bean.name} is made. If only this tag should call it, rename it.`;
    return finding('warning', { code: 'bad-attribute', message, location });
  });
}

function ofAttributes(tag: Tag): Finding[] {
  return [...tag.attributes].flatMap(([name, text]) => {
    const fault = Object.hasOwn(tag.type.attributes, name) && faultIn(tag, name, text);
    // The Ajax request is then sent at once, for every key.
    return fault
      ? finding(name === 'delay' ? 'error' : 'warning', {
          code: 'bad-attribute',
          message: fault,
          location: text.location,
        })
      : [];
  });
}

function faultIn(tag: Tag, name: string, { literal, template }: ParsedText): string | undefined {
  const isMixed = literal === undefined && template.parts.some((part) => typeof part === 'string' && part !== '');
  const unmix = 'Leave nothing outside #{...}, not even a space.';
  if (CONDITION.test(name) && isMixed) return `${name} has text beside its expression, so it is always false. ${unmix}`;
  if (CONDITION.test(name) && literal && !/^(true|false)$/i.test(literal))
    return `${name}="${literal}" is false. Write "true", or an expression in #{...}.`;
  if (name === 'delay' && literal && !/^\s*(none|\d+(\.\d+)?)\s*$/.test(literal))
    return `delay="${literal}" is ignored. Write a number of milliseconds, or "none".`;
  if (name === 'value' && isMixed && takesInput(tag))
    return `value has text beside its expression, so what is entered cannot be written to it. ${unmix}`;
  if (/^var(Status)?$/.test(name) && literal === undefined && isLoop(tag))
    return `${name} takes the name of the variable, without #{...}.`;
  return undefined;
}

function takesInput({ type, attributes }: Tag): boolean {
  return (
    type.kind === 'component' && type.role === 'input' && !attributes.has('readonly') && !attributes.has('disabled')
  );
}

function neverShown({ tag, around: [parent] }: PlacedTag): Finding[] {
  const { standardName, location } = tag;
  if (parent?.standardName === 'h:dataTable' && /^h:(?!column$|outputScript$|outputStylesheet$)/.test(standardName)) {
    const message = `${parent.name} shows only its columns. Put ${tag.name} in an h:column.`;
    return [finding('warning', { code: 'misplaced-tag', message, location })];
  }
  const facet = standardName === 'f:facet' ? literalOf(tag, 'name') : undefined;
  const known = parent?.type.kind === 'component' && STANDARD.test(parent.standardName) && parent.type.facets;
  if (facet === undefined || !known || known.includes(facet)) return [];
  const message = `${parent.name} shows no facet ${facet}.`;
  return [finding('warning', { code: 'misplaced-tag', message, location }, nearSpelling(facet, known))];
}

/** A composite may read attributes that it does not declare, so only one that is nearly a declared one is suspect. */
function misspeltAttrs({ tags, texts }: Outline): Finding[] {
  const declarations = tags.map(({ tag }) => tag).filter(({ standardName }) => standardName === 'cc:attribute');
  if (declarations.length === 0 || declarations.some((tag) => isComputed(tag, 'name'))) return [];
  const declared = declarations.flatMap((tag) => literalOf(tag, 'name') ?? []);
  return texts.flatMap(chainsIn).flatMap((chain) => {
    const [attrs, step] = chain.steps;
    if (chain.root !== 'cc' || attrs?.name !== 'attrs' || !step?.name || step.args) return [];
    const near = step.name.length > 3 && !declared.includes(step.name) && nearSpelling(step.name, declared);
    const message = `The interface declares no attribute ${step.name}.`;
    const location = locate(chain, step.offset);
    return near ? finding('warning', { code: 'unknown-attribute', message, location }, near) : [];
  });
}

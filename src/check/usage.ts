/** Guesses what a member is from the way that a page uses it. */

import { literalOf, type Tag } from '../compiler/parse/parsed.js';
import type { Sources } from '../compiler/sources/sources.js';
import type { Syntax } from '../el/index.js';
import { type Chain, isWhole } from './chains.js';

export type MethodKind = 'action' | 'listener' | 'valueChange' | 'validator';
export type ValueKind =
  | 'text'
  | 'boolean'
  | 'integer'
  | 'double'
  | 'date'
  | 'localDate'
  | 'localTime'
  | 'localDateTime'
  | 'list'
  | 'questions'
  | 'file'
  | 'component'
  | 'converter';

const METHODS = new Map<string, MethodKind>([
  ['action', 'action'],
  ['actionListener', 'listener'],
  ['listener', 'listener'],
  ['beforePhase', 'listener'],
  ['afterPhase', 'listener'],
  ['valueChangeListener', 'valueChange'],
  ['validator', 'validator'],
]);

export const isMethodAttribute = (attribute: string): boolean => METHODS.has(attribute);

export function methodKindOf(chain: Chain, sources: Sources): MethodKind | undefined {
  const { owner } = chain.placed;
  if (!owner || !isWhole(chain)) return undefined;
  const { tag, attribute } = owner;
  if (tag.type.kind !== 'composite' || METHODS.has(attribute)) return METHODS.get(attribute);
  try {
    const { declared } = sources.composite(
      tag.type.resource,
      tag.type.library,
      sources.services.resources.allContracts,
    );
    const { isMethod, signature = '' } = declared.attributes.get(attribute) ?? {};
    return isMethod ? (/Event\b/.test(signature) ? 'listener' : 'action') : undefined;
  } catch {
    // The broken composite has a finding of its own.
    return undefined;
  }
}

/** Undefined when the use says nothing, as when the value is only shown. */
export function valueKindOf(chain: Chain): ValueKind | undefined {
  const { parent, syntax, placed } = chain;
  if (parent) return ofOperand(syntax, parent);
  if (!placed.owner || !isWhole(chain)) return undefined;
  const { tag, attribute } = placed.owner;
  if (/^(rendered|disabled|readonly|required|immediate|test|if|escape)$/.test(attribute)) return 'boolean';
  if (/^(rows|first|begin|end|step|size|offset|maxlength|cols|columns)$/.test(attribute)) return 'integer';
  if (attribute === 'binding') return tag.type.kind === 'attached' ? undefined : 'component';
  if (attribute === 'converter') return 'converter';
  if (attribute === 'items') return 'list';
  return attribute === 'value' ? ofValue(tag) : undefined;
}

function ofValue(tag: Tag): ValueKind | undefined {
  const name = tag.standardName.replace(/.*:/, '');
  if (/^(dataTable|repeat|selectItems)$/.test(name) || tag.attributes.has('var'))
    return name === 'set' ? undefined : 'list';
  if (name.startsWith('selectMany')) return 'questions';
  if (name.startsWith('selectBoolean')) return 'boolean';
  if (name === 'inputFile') return 'file';
  for (const child of tag.children) {
    if (child.kind !== 'tag') continue;
    if (child.standardName === 'f:validateLongRange' || literalOf(child, 'integerOnly') === 'true') return 'integer';
    if (/^f:(convertNumber|validateDoubleRange)$/.test(child.standardName)) return 'double';
    if (child.standardName !== 'f:convertDateTime') continue;
    const type = literalOf(child, 'type');
    return type === 'localDate' || type === 'localTime' || type === 'localDateTime' ? type : 'date';
  }
  return undefined;
}

function ofOperand(operand: Syntax, parent: Syntax): ValueKind | undefined {
  if (parent.kind === 'logical' || (parent.kind === 'conditional' && parent.test === operand)) return 'boolean';
  if (parent.kind === 'unary')
    return parent.operator === '!' ? 'boolean' : parent.operator === '-' ? 'double' : undefined;
  if (parent.kind !== 'binary' || parent.operator === '+=') return undefined;
  const other = parent.left === operand ? parent.right : parent.left;
  const type = other.kind === 'literal' ? typeof other.value : undefined;
  if (type === 'boolean') return 'boolean';
  return type === 'number' || /^[-+*/%]$/.test(parent.operator) ? 'double' : undefined;
}

/** Guesses what a member is from the way that a page uses it. */

import { childTags, literalOf, type Tag } from '../compiler/parse/parsed.js';
import type { DeclaredAttribute } from '../compiler/sources/composite-interface.js';
import type { Sources } from '../compiler/sources/sources.js';
import type { Syntax } from '../el/index.js';
import { type Chain, isWhole } from './chains.js';
import { isTagFile } from './names.js';
import { listOf } from './origins.js';

export type MethodKind = 'action' | 'listener' | 'valueChange' | 'validator' | 'suggestions' | 'flow';
export type ValueKind =
  | 'text'
  | 'boolean'
  | 'integer'
  /** A whole number for which 0 would be wrong, and null is none. */
  | 'limit'
  | 'divisor'
  | 'double'
  | 'date'
  | 'localDate'
  | 'localTime'
  | 'localDateTime'
  | 'list'
  | 'choices'
  | 'dualList'
  /** A widget's model, of which only null is sure to be fit. */
  | 'model'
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
  ['completeMethod', 'suggestions'],
  ['flowListener', 'flow'],
]);

/** Widgets name their further methods so. */
const kindOfAttribute = (attribute: string): MethodKind | undefined =>
  METHODS.get(attribute) ??
  (/[a-z]Listener$|^(sort|filter|globalFilter|export)Function$|^p(re|ost)Processor$/.test(attribute)
    ? 'listener'
    : undefined);

export const isMethodAttribute = (attribute: string): boolean => kindOfAttribute(attribute) !== undefined;

/** Its attributes are handed on, and may end up as values or as methods. */
export function passesOn(tag: Tag): boolean {
  const handsOn = /^(ui:param|c:set|f:attribute|cc:attribute)$/.test(tag.standardName);
  return handsOn || tag.type.anyAttribute === true || !/^(h|f|ui|c):/.test(tag.standardName);
}

export function methodKindOf(chain: Chain, sources: Sources): MethodKind | undefined {
  const { owner } = chain.placed;
  if (!owner || !isWhole(chain)) return undefined;
  const { tag, attribute } = owner;
  if (tag.type.kind !== 'composite' || METHODS.has(attribute)) return kindOfAttribute(attribute);
  const { isMethod, signature = '' } = declaredAttribute(tag, attribute, sources) ?? {};
  if (!isMethod) return undefined;
  return /Event\b/.test(signature) ? 'listener' : /\bList\b.*\(.*String/.test(signature) ? 'suggestions' : 'action';
}

function declaredAttribute({ type }: Tag, name: string, sources: Sources): DeclaredAttribute | undefined {
  if (type.kind !== 'composite') return undefined;
  try {
    return sources
      .composite(type.resource, type.library, sources.services.resources.allContracts)
      .declared.attributes.get(name);
  } catch {
    // The broken composite has a finding of its own.
    return undefined;
  }
}

const OF_JAVA_TYPES: readonly (readonly [RegExp, ValueKind])[] = [
  [/\bboolean$/i, 'boolean'],
  [/\b(int|integer|long|short)$/i, 'integer'],
  [/\b(double|float|BigDecimal)$/i, 'double'],
  [/\.(List|ArrayList|Collection|Set)$|\[\]$/, 'list'],
  [/\.Date$/, 'date'],
  [/\.String$/, 'text'],
];

const OF_ATTRIBUTES: readonly (readonly [RegExp, ValueKind])[] = [
  [
    /^(rendered|disabled|readonly|required|immediate|test|if|escape|visible|collapsed|item(Disabled|Rendered))$/,
    'boolean',
  ],
  [/^(rows|first|begin|end|step|size|offset|maxlength|cols|columns|activeIndex|interval)$/, 'limit'],
  [/^(min|max)date$/i, 'date'],
  [/^converter$/, 'converter'],
  [/^(items|filterOptions)$/, 'list'],
  [/^(model|selection|filteredValue|root|locale|timeZone)$/, 'model'],
];

const OF_VALUES: readonly (readonly [RegExp, ValueKind])[] = [
  [/^(selectMany\w+|selectCheckboxMenu|chips)$/, 'choices'],
  [/^(selectBoolean\w+|toggleSwitch|inputSwitch)$/, 'boolean'],
  [/^(inputFile|fileUpload)$/, 'file'],
  [/^(calendar|datePicker)$/, 'date'],
  [/^(spinner|rating|knob|progressBar)$/, 'integer'],
  [/^inputNumber$/, 'double'],
  [/^pickList$/, 'dualList'],
  [
    /^(tree\w*|schedule|timeline|organigram|fileDownload|graphicImage|media|\w*[cC]hart|passThroughAttributes|attributes)$/,
    'model',
  ],
  [/^(dataTable|repeat|selectItems)$/, 'list'],
];

const firstMatch = (table: typeof OF_VALUES, text: string): ValueKind | undefined =>
  table.find(([names]) => names.test(text))?.[1];

/** Undefined when the use says nothing, as when the value is only shown or handed on. */
export function valueKindOf(chain: Chain, sources: Sources): ValueKind | undefined {
  const { parent, syntax, placed } = chain;
  if (parent) return ofOperand(syntax, parent);
  if (!placed.owner || !isWhole(chain)) return undefined;
  const { tag, attribute } = placed.owner;
  if (attribute === 'binding') return tag.type.kind === 'attached' ? 'model' : 'component';
  if (tag.type.kind === 'composite' && attribute !== 'rendered')
    return firstMatch(OF_JAVA_TYPES, declaredAttribute(tag, attribute, sources)?.type ?? '');
  if (isTagFile(tag) || /^(ui:param|c:set)$/.test(tag.standardName)) return undefined;
  if (tag.type.attributes[attribute]?.boolean) return 'boolean';
  return attribute === 'value' ? ofValue(tag) : firstMatch(OF_ATTRIBUTES, attribute);
}

function ofValue(tag: Tag): ValueKind | undefined {
  const known = firstMatch(OF_VALUES, tag.standardName.replace(/.*:/, ''));
  if (known) return known;
  if (tag.attributes.has('var') && listOf(tag)) return 'list';
  for (const child of tag.children) {
    if (child.kind !== 'tag') continue;
    if (child.standardName === 'f:validateLongRange' || literalOf(child, 'integerOnly') === 'true') return 'integer';
    if (/^f:(convertNumber|validateDoubleRange)$/.test(child.standardName)) return 'double';
    if (child.standardName !== 'f:convertDateTime') continue;
    const type = literalOf(child, 'type');
    return type === 'localDate' || type === 'localTime' || type === 'localDateTime' ? type : 'date';
  }
  // A converter of the application's decides what the value is.
  return tag.attributes.has('converter') || childTags(tag, 'f:converter').length > 0 ? 'model' : undefined;
}

function ofOperand(operand: Syntax, parent: Syntax): ValueKind | undefined {
  if (parent.kind === 'logical' || (parent.kind === 'conditional' && parent.test === operand)) return 'boolean';
  if (parent.kind === 'unary')
    return parent.operator === '!' ? 'boolean' : parent.operator === '-' ? 'double' : undefined;
  if (parent.kind !== 'binary' || parent.operator === '+=') return undefined;
  if (/^[/%]$/.test(parent.operator) && parent.right === operand) return 'divisor';
  const other = parent.left === operand ? parent.right : parent.left;
  const type = other.kind === 'literal' ? typeof other.value : undefined;
  if (type === 'boolean') return 'boolean';
  if (type === 'string') return 'text';
  if (/^[<>]/.test(parent.operator) && type !== 'number') return 'model';
  return type === 'number' || /^[-+*/%]$/.test(parent.operator) ? 'double' : undefined;
}

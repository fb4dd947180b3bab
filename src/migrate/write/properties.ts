/** `static types` and `static schema`: what the types and the Bean Validation constraints of a class's properties say. */
import { keyOf, quote } from '../../values/identifiers.js';
import { type Annotation, annotationOf, isStatic, type JavaClass, type JavaType, lineageOf } from '../java/model.js';
import { asSupertype, boxed, is, libraryType } from '../java/types.js';
import { regexLiteral } from '../library/patterns.js';
import { propertyOf } from '../plan/accessors.js';
import { indented } from '../translate/code.js';
import { failure, type Writing } from './members.js';

const TYPE_NAMES: Readonly<Record<string, string>> = {
  Byte: 'integer',
  Short: 'integer',
  Integer: 'integer',
  Long: 'long',
  Float: 'double',
  Double: 'double',
  BigDecimal: 'decimal',
  BigInteger: 'bigint',
  Boolean: 'boolean',
  Date: 'date',
  Timestamp: 'date',
  LocalDate: 'localDate',
  LocalTime: 'localTime',
  LocalDateTime: 'localDateTime',
  UUID: 'uuid',
};

/** By name, the types of the properties that a page can write. */
export function writableProperties({ methods }: JavaClass): Map<string, JavaType> {
  const setters = methods.filter((method) => method.parameters.length === 1 && propertyOf(method) !== undefined);
  return new Map(
    setters.toReversed().map((method) => [propertyOf(method) as string, method.parameters[0]?.type as JavaType]),
  );
}

export const itemOf = (type: JavaType): JavaType | undefined =>
  type.kind === 'array' ? type.args[0] : type.library && asSupertype(type, libraryType('Collection'))?.args[0];

export function typesText(out: Writing, owner: JavaClass): string[] {
  const { plan } = out;
  const isConverted = (type: JavaClass): boolean =>
    type.kind === 'enum' ||
    [...plan.roles.values()].flat().some((role) => role.kind === 'converter' && role.forClass === type);
  let namesClass = false;
  const entries = [...writableProperties(owner)].flatMap(([name, type]) => {
    const item = itemOf(type);
    const { own, library } = boxed(item ?? type);
    const scalar = TYPE_NAMES[library?.name ?? ''];
    if (scalar) return `${keyOf(name)}: '${scalar}${item ? '[]' : ''}'`;
    if (!own || !isConverted(own)) return [];
    namesClass ||= !plan.isPlainEnum(own);
    const declared = plan.isPlainEnum(own)
      ? `[${own.fields.map((field) => quote(field.name)).join(', ')}]`
      : out.use(own);
    return `${keyOf(name)}: ${item ? `[${declared}]` : declared}`;
  });
  if (entries.length === 0) return [];
  const literal = objectText(entries);
  // A getter, because a class that it names may not be loaded yet, and a field could not override a getter.
  if (namesClass || owner.superclass?.own)
    return ['static get types(): object {', ...indented([`return ${literal};`]), '}'];
  return [`static types${owner.subtypes.length > 0 ? ': object' : ''} = ${literal};`];
}

function objectText(entries: readonly string[]): string {
  const line = `{ ${entries.join(', ')} }`;
  return line.length < 90 ? line : ['{', ...indented(entries.map((entry) => `${entry},`)), '}'].join('\n');
}

interface Constrained {
  readonly name: string;
  readonly type: JavaType;
  readonly owner: JavaClass;
  readonly annotation: Annotation;
}

const STANDARD =
  /^(NotNull|Null|NotEmpty|NotBlank|Size|Length|(Decimal)?(Min|Max)|Range|(Positive|Negative)(OrZero)?|Digits|Pattern|Email|(Past|Future)(OrPresent)?|Assert(True|False))$/;

function constraintsOf(out: Writing, owner: JavaClass): Constrained[] {
  const { imports } = owner.file;
  const isConstraint = ({ name, syntax }: Annotation): boolean => {
    const own = out.plan.program.typeNamed(name, owner)?.own;
    if (own) return annotationOf(own, /^Constraint$/) !== undefined;
    const source = imports.find((each) => each.endsWith(`.${name}`)) ?? syntax.part('name').text;
    return (
      /valida(tion|tor)\.constraints\./.test(source) ||
      (STANDARD.test(source) && imports.some((each) => each.endsWith('constraints.*')))
    );
  };
  const fields = owner.fields.filter((field) => !isStatic(field));
  const getters = owner.methods.filter((method) => method.parameters.length === 0 && propertyOf(method));
  return [
    ...fields,
    ...getters.map((method) => ({ ...method, name: propertyOf(method) as string, type: method.returns })),
  ].flatMap(({ name, type, annotations }) =>
    annotations.filter(isConstraint).map((annotation) => ({ name, type, owner, annotation })),
  );
}

export function schemaText(out: Writing, owner: JavaClass): string[] {
  if (constraintsOf(out, owner).length === 0) return [];
  const all = lineageOf(owner).flatMap((each) => constraintsOf(out, each));
  const groupsOf = ({ annotation }: Constrained): string[] =>
    annotation.values.get('groups')?.map(({ text }) => text.replace(/\s*\.class$/, '').replace(/.*\./, '')) ?? [
      'Default',
    ];
  const schemaOf = (group: string): string => {
    const chosen = all.filter((each) => groupsOf(each).includes(group));
    const rulesOf = (name: string): string[] =>
      chosen.filter((each) => each.name === name).map((each) => ruleText(out, each));
    const names = [...new Set(chosen.map(({ name }) => name))];
    return `java.constraints(${objectText(names.map((name) => `${keyOf(name)}: [${rulesOf(name).join(', ')}]`))})`;
  };
  const others = [...new Set(all.flatMap(groupsOf))].filter((group) => group !== 'Default');
  const groups = objectText(others.map((group) => `${group}: ${schemaOf(group)}`));
  return [
    `static schema = ${schemaOf('Default')};`,
    ...(others.length > 0 ? [`static validationGroups: object = ${groups};`] : []),
  ];
}

/** The constraints that a module will refuse to judge, for the report. */
export const unportedConstraints = (out: Writing, owner: JavaClass): string[] =>
  constraintsOf(out, owner).flatMap((each) =>
    standardRule(out, each) ? [] : `@${each.annotation.name} of ${each.name}`,
  );

function ruleText(out: Writing, constrained: Constrained): string {
  const { name, type, owner, annotation } = constrained;
  const rule = standardRule(out, constrained);
  if (!rule) return `() => { ${failure(`@${annotation.name} of ${owner.name}.${name}`)} }`;
  const judgesEmptyText = is(type, 'String') && !out.plan.declared.configuration.emptyStringIsNull;
  return judgesEmptyText && !/^(Not|Email)/.test(annotation.name) ? `java.alsoWhenEmpty(${rule})` : rule;
}

const RELATIONS: Readonly<Record<string, string>> = {
  '>': 'greater than',
  '>=': 'greater than or equal to',
  '<': 'less than',
  '<=': 'less than or equal to',
};

function standardRule({ plan }: Writing, { annotation: { name, values }, owner }: Constrained): string | undefined {
  if (!STANDARD.test(name) || plan.program.typeNamed(name, owner)?.own || values.has('flags')) return undefined;
  const elements = [...values].filter(([element]) => element !== 'groups' && element !== 'payload');
  const given = Object.fromEntries(
    elements.map(([element, [value]]) => [element, plan.program.constantOf(value, owner)]),
  );
  if (Object.values(given).includes(undefined)) return undefined;
  const all: Record<string, unknown> = { min: 0, max: 2 ** 31 - 1, ...given };
  const rule = (helper: string, usual: string, ...args: unknown[]): string => {
    const message = String(all.message ?? usual).replace(/\{(\w+)\}/g, (whole, element) =>
      String(all[element] ?? whole),
    );
    return `java.${helper}(${[...args, quote(message)].join(', ')})`;
  };
  const bound = (relation: string, limit: unknown): string =>
    rule('bound', `must be ${RELATIONS[relation]} ${limit}`, `'${relation}'`, quote(String(limit)));
  const sign = /Min|Positive|Future/.test(name) ? '>' : '<';
  if (/M(in|ax)$/.test(name)) return bound(all.inclusive === false ? sign : `${sign}=`, all.value);
  if (/^(Positive|Negative)/.test(name)) return bound(name.endsWith('OrZero') ? `${sign}=` : sign, 0);
  if (/^(Past|Future)/.test(name)) {
    const [time, mayBeNow] = [sign === '>' ? 'future' : 'past', name.endsWith('OrPresent')];
    return rule(
      'comparedToNow',
      `must be a ${time} date${mayBeNow ? ' or the present' : ''}`,
      `'${sign}${mayBeNow ? '=' : ''}'`,
    );
  }
  const regex = regexLiteral(all.regexp, 'whole');
  const rules: Record<string, () => string | undefined> = {
    NotNull: () => rule('notNull', 'must not be null'),
    Null: () => rule('isNull', 'must be null'),
    NotEmpty: () => rule('notEmpty', 'must not be empty'),
    NotBlank: () => rule('notBlank', 'must not be blank'),
    Size: () => rule('sizeBetween', 'size must be between {min} and {max}', all.min, all.max),
    Length: () => rule('sizeBetween', 'length must be between {min} and {max}', all.min, all.max),
    Range: () =>
      'max' in given ? rule('between', 'must be between {min} and {max}', all.min, all.max) : bound('>=', all.min),
    Digits: () =>
      rule(
        'digits',
        'must have at most {integer} digits before the point and {fraction} after it',
        all.integer,
        all.fraction,
      ),
    Pattern: () => regex && rule('pattern', 'must match "{regexp}"', regex),
    Email: () => ('regexp' in given ? undefined : rule('email', 'must be a well-formed email address')),
    AssertTrue: () => rule('mustBe', 'must be true', true),
    AssertFalse: () => rule('mustBe', 'must be false', false),
  };
  return rules[name]?.();
}

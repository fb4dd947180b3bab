/** The members that the compiler or Lombok would add to a class, written as Java, so that they are translated as any other. */
import { capitalized } from '../../values/identifiers.js';
import { type Annotation, annotationOf, isStatic, type JavaClass, type JavaField } from './model.js';
import { is, typeText } from './types.js';

/** A logger is known by its field's type alone. */
const LOGGER = 'private static final org.slf4j.Logger log = null;';

export function impliedMembers(type: JavaClass): string {
  const usesLombok = type.file.imports.some((name) => name.startsWith('lombok.'));
  const members = [...(type.kind === 'record' ? ofRecord(type) : []), ...(usesLombok ? ofLombok(type) : [])];
  const hasConstructor = type.constructors.length > 0 || members.some((text) => text.startsWith(`${type.name}(`));
  if (!hasConstructor && /^(class|enum)$/.test(type.kind)) members.push(constructorOf(type, []));
  return members.join('\n');
}

function ofRecord(type: JavaClass): string[] {
  const fields = type.fields.filter((field) => !isStatic(field));
  return [
    constructorOf(type, fields),
    ...fields.map((field) => `public ${written(field)} ${field.name}() { return this.${field.name}; }`),
    // Pages read a record's components as properties.
    ...fields.map((field) => `public ${written(field)} get${capitalized(field.name)}() { return ${field.name}(); }`),
    equalityOf(type, fields, false),
    textOf(`${type.name}[`, fields, ']', false),
  ];
}

function ofLombok(type: JavaClass): string[] {
  const has = (names: RegExp): Annotation | undefined => annotationOf(type, names);
  const fields = type.fields.filter((field) => !isStatic(field));
  const isFinal = (field: JavaField): boolean => field.modifiers.has('final') || has(/^Value$/) !== undefined;
  const open = fields.filter((field) => !(isFinal(field) && field.value));
  const required = fields.filter((field) => !field.value && (isFinal(field) || annotationOf(field, /^NonNull$/)));
  const members = type.fields.flatMap((field) => accessorsOf(field, isFinal(field)));
  const isUnconstructed = type.constructors.length === 0 && !has(/ArgsConstructor$/);
  if (has(/^NoArgsConstructor$/)) members.push(constructorOf(type, []));
  if (has(/^AllArgsConstructor$/) || (isUnconstructed && has(/^(Value|Builder)$/)))
    members.push(constructorOf(type, open));
  else if (isUnconstructed && has(/^Data$/)) members.push(constructorOf(type, required));
  if (has(/^RequiredArgsConstructor$/)) members.push(constructorOf(type, required));
  if (has(/^(Data|Value|EqualsAndHashCode)$/)) {
    const compared = chosen(type, fields, 'EqualsAndHashCode').filter(({ modifiers }) => !modifiers.has('transient'));
    members.push(equalityOf(type, compared, isSet(has(/^EqualsAndHashCode$/), 'callSuper')));
  }
  if (has(/^(Data|Value|ToString)$/))
    members.push(textOf(`${type.name}(`, chosen(type, fields, 'ToString'), ')', isSet(has(/^ToString$/), 'callSuper')));
  if (has(/^Builder$/) && !type.nested.some(({ name }) => name === `${type.name}Builder`))
    members.push(builderOf(type, open));
  if (has(/^(Slf4j|Log4j2?|Log|CommonsLog|JBossLog)$/)) members.push(LOGGER);
  return members;
}

const isSet = (annotation: Annotation | undefined, element: string): boolean =>
  annotation?.values.get(element)?.[0]?.kind === 'true';

/** The field's type as its declaration has it. */
function written({ syntax, type }: JavaField): string {
  const text = syntax.optional('type')?.text ?? typeText(type);
  return type.kind === 'array' && !text.endsWith(']') ? typeText(type) : text;
}

function accessorsOf(field: JavaField, isFinal: boolean): string[] {
  const { name, owner, type } = field;
  const wants = (own: RegExp, ofClass: RegExp): boolean => {
    const annotation = annotationOf(field, own) ?? (isStatic(field) ? undefined : annotationOf(owner, ofClass));
    return annotation !== undefined && !/\bNONE\b/.test(annotation.syntax.text);
  };
  const style = annotationOf(field, /^Accessors$/) ?? annotationOf(owner, /^Accessors$/);
  const [isFluent, isFlag] = [isSet(style, 'fluent'), is(type, 'boolean')];
  const suffix = capitalized(isFlag ? name.replace(/^is(?=\p{Lu})/u, '') : name);
  const [head, self] = isStatic(field) ? ['public static', owner.name] : ['public', 'this'];
  const [result, end] = isFluent || isSet(style, 'chain') ? [owner.name, 'return this;'] : ['void', ''];
  const getter = `${head} ${written(field)} ${isFluent ? name : (isFlag ? 'is' : 'get') + suffix}() { return ${self}.${name}; }`;
  const setter = `${head} ${result} ${isFluent ? name : `set${suffix}`}(${written(field)} ${name}) { ${assignment(field, self)} ${end} }`;
  return [
    ...(wants(/^Getter$/, /^(Getter|Data|Value)$/) ? [getter] : []),
    ...(wants(/^Setter$/, /^(Setter|Data)$/) && !isFinal ? [setter] : []),
  ];
}

function assignment(field: JavaField, self = 'this'): string {
  const isChecked = field.type.kind !== 'primitive' && annotationOf(field, /^NonNull$/);
  return `${self}.${field.name} = ${isChecked ? `java.util.Objects.requireNonNull(${field.name})` : field.name};`;
}

function constructorOf({ name }: JavaClass, fields: readonly JavaField[]): string {
  const parameters = fields.map((field) => `${written(field)} ${field.name}`);
  return `${name}(${parameters.join(', ')}) { ${fields.map((field) => assignment(field)).join(' ')} }`;
}

/** The fields that `of`, `exclude` and the annotations `Include` and `Exclude` leave. */
function chosen(type: JavaClass, fields: readonly JavaField[], name: string): JavaField[] {
  const annotation = type.annotations.find((each) => each.name === name);
  const lists = (element: string, field: JavaField): boolean =>
    annotation?.values.get(element)?.some(({ text }) => text === `"${field.name}"`) ?? false;
  const marks = (mark: string, field: JavaField): boolean =>
    field.annotations.some(({ syntax }) => syntax.text.includes(`${name}.${mark}`));
  if (annotation?.values.has('of') || isSet(annotation, 'onlyExplicitlyIncluded'))
    return fields.filter((field) => lists('of', field) || marks('Include', field));
  return fields.filter((field) => !lists('exclude', field) && !marks('Exclude', field));
}

function equalityOf({ name }: JavaClass, fields: readonly JavaField[], callsSuper: boolean): string {
  const tests = fields.map((field) => `java.util.Objects.equals(this.${field.name}, ((${name}) other).${field.name})`);
  const all = [`other instanceof ${name}`, ...(callsSuper ? ['super.equals(other)'] : []), ...tests];
  return `public boolean equals(Object other) { return ${all.join(' && ')}; }`;
}

function textOf(opening: string, fields: readonly JavaField[], closing: string, callsSuper: boolean): string {
  const parts = fields.map(({ name }) => `${name}=" + this.${name} + "`);
  if (callsSuper) parts.unshift('super=" + super.toString() + "');
  return `public String toString() { return "${opening}${parts.join(', ')}${closing}"; }`;
}

function builderOf({ name }: JavaClass, fields: readonly JavaField[]): string {
  const builder = `${name}Builder`;
  const members = fields.map((field) => {
    const first = field.value && annotationOf(field, /^Default$/) ? ` = ${field.value.text}` : '';
    const declared = `${written(field)} ${field.name}`;
    const method = `public ${builder} ${field.name}(${declared}) { this.${field.name} = ${field.name}; return this; }`;
    return `private ${declared}${first}; ${method}`;
  });
  // A singular field is filled through methods of another kind, so a call of `build` is left untranslated.
  const isSingular = fields.some((field) => annotationOf(field, /^Singular$/));
  const build = `public ${name} build() { return new ${name}(${fields.map((field) => field.name).join(', ')}); }`;
  return `public static ${builder} builder() { return new ${builder}(); }
    public static class ${builder} { ${builder}() {} ${members.join('\n')} ${isSingular ? '' : build} }`;
}

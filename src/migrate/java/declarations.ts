/** Reads classes and their members out of syntax trees. Types are resolved once every class of the project is known. */
import { impliedMembers } from './implied.js';
import {
  type Annotation,
  ancestryOf,
  type Declaration,
  type JavaClass,
  type JavaFile,
  type JavaMethod,
  type JavaType,
  type Parameter,
} from './model.js';
import { Program, withDimensions } from './program.js';
import type { ParseJava, Syntax } from './syntax.js';
import { arrayOf, libraryType, ownType, sameErasure, VOID } from './types.js';

const KINDS: Readonly<Record<string, JavaClass['kind']>> = {
  class_declaration: 'class',
  interface_declaration: 'interface',
  enum_declaration: 'enum',
  record_declaration: 'record',
  annotation_type_declaration: 'annotation',
};

export function readProgram(trees: ReadonlyMap<string, Syntax>, parse: ParseJava): Program {
  const program = new Program();
  for (const [path, tree] of trees) {
    const file = fileOf(path, tree);
    program.files.push(file);
    declareClasses(program, tree.children, file, undefined);
  }
  const { classes } = program;
  for (const type of classes) readHeading(program, type);
  for (const type of classes) readMembers(program, type, entriesOf(type.syntax), false);
  for (const type of classes) {
    const source = impliedMembers(type);
    if (source === '') continue;
    const entries = entriesOf(parse(`class ${type.name} {${source}}`).first);
    const added = declareClasses(program, entries, type.file, type);
    for (const nested of added) readMembers(program, nested, entriesOf(nested.syntax), true);
    readMembers(program, type, entries, true);
  }
  return program;
}

function fileOf(path: string, tree: Syntax): JavaFile {
  const written = tree.children.filter(({ kind }) => kind === 'import_declaration');
  const names = (areStatic: boolean): string[] =>
    written
      .filter(({ text }) => /^import\s+static\s/.test(text) === areStatic)
      .map(({ children }) => children.map(({ text }) => text.replace(/\s/g, '')).join('.'));
  const packageName = tree.ofKind('package_declaration')?.children.at(-1)?.text ?? '';
  return { path, packageName, imports: names(false), staticImports: names(true), classes: [] };
}

/** What stands in the body of a class. An enum has its constants first. */
function entriesOf(declaration: Syntax): Syntax[] {
  return declaration
    .part('body')
    .children.flatMap((each) => (each.kind === 'enum_body_declarations' ? each.children : each));
}

function declareClasses(
  program: Program,
  entries: readonly Syntax[],
  file: JavaFile,
  outer: JavaClass | undefined,
): JavaClass[] {
  return entries.flatMap((syntax) => {
    const kind = KINDS[syntax.kind];
    if (!kind) return [];
    const declared = declarationOf(syntax, syntax.part('name').text);
    const qualifiedName = `${outer?.qualifiedName ?? file.packageName}.${declared.name}`;
    const members = { nested: [], fields: [], methods: [], constructors: [], initializers: [], subtypes: [] };
    const heading = { typeParameters: [], superclass: undefined, interfaces: [] };
    const type: JavaClass = { ...declared, kind, qualifiedName, file, outer, ...members, ...heading };
    program.add(type);
    return [type, ...declareClasses(program, entriesOf(syntax), file, type)];
  });
}

function declarationOf(syntax: Syntax, name: string, ...implied: string[]): Declaration {
  const written = syntax.ofKind('modifiers')?.children ?? [];
  const annotations = written.filter(({ kind }) => kind.endsWith('annotation')).map(readAnnotation);
  return { name, syntax, annotations, modifiers: new Set([...written.map(({ kind }) => kind), ...implied]) };
}

export function readAnnotation(syntax: Syntax): Annotation {
  const values = (syntax.optional('arguments')?.children ?? []).map((element): [string, readonly Syntax[]] => {
    const value = element.kind === 'element_value_pair' ? element.part('value') : element;
    return [
      element === value ? 'value' : element.part('key').text,
      value.kind === 'element_value_array_initializer' ? value.children : [value],
    ];
  });
  return { name: syntax.part('name').text.replace(/.*\./s, ''), values: new Map(values), syntax };
}

function variablesOf(program: Program, syntax: Syntax, place: JavaClass): JavaType[] {
  return (syntax.optional('type_parameters')?.children ?? []).map((parameter) => {
    const bound = parameter.ofKind('type_bound')?.first;
    const name = (parameter.ofKind('type_identifier') as Syntax).text;
    // A bound's own arguments often name the variable again, and are left out.
    return { kind: 'variable', name, args: bound ? [{ ...program.typeOf(bound, place), args: [] }] : [] };
  });
}

function readHeading(program: Program, type: JavaClass): void {
  const { syntax } = type;
  type.typeParameters = variablesOf(program, syntax, type);
  const supertype = (written: Syntax): JavaType => {
    const found = program.typeOf(written, type);
    const isCircular = found.own !== undefined && ancestryOf(found.own).includes(type);
    // A subclass of ArrayList cannot be an array, so most of the library counts as unknown here.
    if (isCircular || (found.library && !found.library.isInheritable))
      return { kind: 'foreign', name: found.name, args: [] };
    found.own?.subtypes.push(type);
    return found;
  };
  const superclass = syntax.optional('superclass')?.first;
  const listed = (syntax.optional('interfaces') ?? syntax.ofKind('extends_interfaces'))?.first.children ?? [];
  type.superclass = type.kind === 'enum' ? libraryType('Enum') : superclass && supertype(superclass);
  type.interfaces = listed.filter(({ text }) => !/\b(Serializable|Cloneable)$/.test(text)).map(supertype);
}

function readMembers(program: Program, owner: JavaClass, entries: readonly Syntax[], isImplied: boolean): void {
  if (owner.kind === 'record' && !isImplied) {
    for (const syntax of owner.syntax.part('parameters').children) {
      const { name, type } = parameterOf(program, syntax, owner, []);
      owner.fields.push({ ...declarationOf(syntax, name, 'final'), kind: 'field', owner, type, value: undefined });
    }
  }
  for (const syntax of entries) {
    const method = (kind: JavaMethod['kind']): JavaMethod => methodOf(program, syntax, owner, kind, isImplied);
    const addNew = (list: JavaMethod[], added: JavaMethod): void => {
      if (!isImplied || !list.some((written) => takesPlaceOf(written, added))) list.push(added);
    };
    if (syntax.kind === 'method_declaration') addNew(owner.methods, method('method'));
    else if (syntax.kind.endsWith('constructor_declaration')) addNew(owner.constructors, method('constructor'));
    else if (syntax.kind === 'block' || syntax.kind === 'static_initializer')
      owner.initializers.push(method('initializer'));
    else if (syntax.kind === 'enum_constant') {
      const declared = declarationOf(syntax, syntax.part('name').text, 'static', 'final');
      owner.fields.push({ ...declared, kind: 'constant', owner, type: ownType(owner), value: undefined });
    } else if (syntax.kind === 'field_declaration' || syntax.kind === 'constant_declaration') {
      const implied = syntax.kind === 'constant_declaration' ? ['static', 'final'] : [];
      for (const declarator of syntax.parts('declarator')) {
        const declared = declarationOf(syntax, declarator.part('name').text, ...implied);
        const type = withDimensions(program.typeOf(syntax.part('type'), owner), declarator);
        if (declared.name !== 'serialVersionUID')
          owner.fields.push({ ...declared, kind: 'field', owner, type, value: declarator.optional('value') });
      }
    }
  }
}

/** Lombok leaves out a method if one with its name and as many parameters is there. */
function takesPlaceOf(written: JavaMethod, implied: JavaMethod): boolean {
  const { name, parameters } = implied;
  if (written.name !== name || written.parameters.length !== parameters.length) return false;
  const agree = written.parameters.every(({ type }, index) => sameErasure(type, (parameters[index] as Parameter).type));
  return implied.kind === 'method' || agree;
}

function methodOf(
  program: Program,
  syntax: Syntax,
  owner: JavaClass,
  kind: JavaMethod['kind'],
  isImplied: boolean,
): JavaMethod {
  const typeParameters = variablesOf(program, syntax, owner);
  const holder = syntax.kind === 'compact_constructor_declaration' ? owner.syntax : syntax;
  const written = (holder.optional('parameters')?.children ?? []).filter((each) => each.kind !== 'receiver_parameter');
  const implied = syntax.kind === 'static_initializer' ? ['static'] : [];
  return {
    ...declarationOf(syntax, syntax.optional('name')?.text ?? 'initializer', ...implied),
    kind,
    owner,
    typeParameters,
    parameters: written.map((each) => parameterOf(program, each, owner, typeParameters)),
    isVarargs: written.at(-1)?.kind === 'spread_parameter',
    returns:
      kind === 'method' ? withDimensions(program.typeOf(syntax.part('type'), owner, typeParameters), syntax) : VOID,
    body: kind === 'initializer' ? (implied.length > 0 ? syntax.first : syntax) : syntax.optional('body'),
    isImplied,
  };
}

function parameterOf(program: Program, syntax: Syntax, owner: JavaClass, variables: readonly JavaType[]): Parameter {
  const declarator = syntax.ofKind('variable_declarator');
  const written = syntax.optional('type') ?? (syntax.children.find(({ kind }) => kind !== 'modifiers') as Syntax);
  const type = withDimensions(program.typeOf(written, owner, variables), syntax);
  const { name, annotations } = declarationOf(syntax, (declarator ?? syntax).part('name').text);
  return { name, annotations, type: declarator ? arrayOf(type) : type };
}

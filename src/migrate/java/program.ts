/** All the Java of a project, and what a name means at each place in it. */
import { libraryClassFor } from '../library/index.js';
import { textOf, wholeNumberOf } from './literals.js';
import { ancestryOf, isStatic, type JavaClass, type JavaField, type JavaFile, type JavaType } from './model.js';
import type { Syntax } from './syntax.js';
import { arrayOf, OBJECT, ownType, primitive } from './types.js';

export type Constant = string | number | boolean;

/** Constants that are defined by one another more deeply than this are taken to run in a circle. */
const MAX_CONSTANT_DEPTH = 20;

export class Program {
  readonly files: JavaFile[] = [];
  readonly #byName = new Map<string, JavaClass>();

  get classes(): JavaClass[] {
    return this.files.flatMap(({ classes }) => classes);
  }

  add(type: JavaClass): void {
    type.file.classes.push(type);
    type.outer?.nested.push(type);
    if (!this.#byName.has(type.qualifiedName)) this.#byName.set(type.qualifiedName, type);
  }

  /** By the name in a configuration file. */
  named(qualifiedName: string): JavaClass | undefined {
    return this.#byName.get(qualifiedName.replaceAll('$', '.'));
  }

  /** The type that is written so inside a class. `variables` are those of the method. */
  typeOf(syntax: Syntax, place: JavaClass, variables: readonly JavaType[] = []): JavaType {
    const inner = (each: Syntax): JavaType => this.typeOf(each, place, variables);
    switch (syntax.kind) {
      case 'integral_type':
      case 'floating_point_type':
      case 'boolean_type':
      case 'void_type':
        return primitive(syntax.text);
      case 'array_type':
        return withDimensions(inner(syntax.part('element')), syntax);
      case 'annotated_type':
        return inner(syntax.children.at(-1) as Syntax);
      case 'generic_type':
        return { ...inner(syntax.first), args: syntax.ofKind('type_arguments')?.children.map(inner) ?? [] };
      case 'wildcard':
        return /\bextends\b/.test(syntax.text) ? inner(syntax.children.at(-1) as Syntax) : OBJECT;
      default: {
        const name = syntax.text.replace(/<.*>|@\w+|\s/gs, '');
        const found = variables.find((variable) => variable.name === name) ?? this.typeNamed(name, place);
        return found ?? { kind: 'foreign', name: name.replace(/.*\./, ''), args: [] };
      }
    }
  }

  /** Undefined for a type that is neither the project's nor in the library's tables. */
  typeNamed(name: string, place: JavaClass): JavaType | undefined {
    const [first = '', ...rest] = name.split('.');
    for (let around: JavaClass | undefined = place; around; around = around.outer) {
      const variable = around.typeParameters.find((each) => each.name === name);
      if (variable) return variable;
      const own = around.name === first ? around : nestedIn(around, first);
      if (own) return this.#qualified([own.qualifiedName, ...rest].join('.'));
    }
    const { packageName, imports, staticImports } = place.file;
    const all = [...imports, ...staticImports];
    const imported = all.find((each) => each.endsWith(`.${first}`));
    if (imported) return this.#qualified([imported, ...rest].join('.'));
    const wildcards = all.filter((each) => each.endsWith('*')).map((each) => each.slice(0, -1));
    for (const prefix of [`${packageName}.`, ...wildcards, 'java.lang.', '']) {
      const found = this.#qualified(prefix + name);
      if (found) return found;
    }
    return undefined;
  }

  #qualified(name: string): JavaType | undefined {
    const dot = name.lastIndexOf('.');
    const outer = dot > 0 ? this.#byName.get(name.slice(0, dot)) : undefined;
    const own = this.#byName.get(name) ?? (outer && nestedIn(outer, name.slice(dot + 1)));
    if (own) return ownType(own, []);
    const library = libraryClassFor(name);
    return library && { kind: 'library', name: library.name, args: [], library };
  }

  /** The types from which a file imports a static member of this name, or all of them. */
  staticSources(name: string, place: JavaClass): JavaType[] {
    return place.file.staticImports
      .filter((each) => each.endsWith(`.${name}`) || each.endsWith('.*'))
      .flatMap((each) => this.#qualified(each.slice(0, each.lastIndexOf('.'))) ?? []);
  }

  /** A static field that is in reach by its simple name. */
  #staticField(name: string, place: JavaClass): JavaField | undefined {
    const owners: JavaClass[] = [];
    for (let around: JavaClass | undefined = place; around; around = around.outer) owners.push(around);
    owners.push(...this.staticSources(name, place).flatMap(({ own }) => own ?? []));
    return owners.map((owner) => fieldOf(owner, name)).find(Boolean);
  }

  /** The value of a literal or a constant, as in an annotation. Undefined for anything else. */
  constantOf(syntax: Syntax | undefined, place: JavaClass, depth = 0): Constant | undefined {
    if (!syntax || depth > MAX_CONSTANT_DEPTH) return undefined;
    const inner = (each: Syntax): Constant | undefined => this.constantOf(each, place, depth);
    const ofField = (field: JavaField | undefined): Constant | undefined =>
      field && isStatic(field) && field.modifiers.has('final')
        ? this.constantOf(field.value, field.owner, depth + 1)
        : undefined;
    if (syntax.kind.endsWith('integer_literal')) return Number(wholeNumberOf(syntax).value);
    switch (syntax.kind) {
      case 'string_literal':
        return textOf(syntax);
      case 'true':
      case 'false':
        return syntax.kind === 'true';
      case 'parenthesized_expression':
        return inner(syntax.first);
      case 'identifier':
        return ofField(this.#staticField(syntax.text, place));
      case 'field_access': {
        if (syntax.text === 'Integer.MAX_VALUE') return 2 ** 31 - 1;
        const owner = this.typeNamed(syntax.part('object').text, place)?.own;
        return ofField(owner && fieldOf(owner, syntax.part('field').text));
      }
      case 'unary_expression': {
        const operand = inner(syntax.part('operand'));
        return syntax.part('operator').text === '-' && typeof operand === 'number' ? -operand : undefined;
      }
      case 'binary_expression': {
        if (syntax.part('operator').text !== '+') return undefined;
        const sides = [inner(syntax.part('left')), inner(syntax.part('right'))];
        const isText = sides.some((side) => typeof side === 'string') && !sides.includes(undefined);
        return isText ? sides.join('') : undefined;
      }
      default:
        return undefined;
    }
  }
}

export function fieldOf(type: JavaClass, name: string): JavaField | undefined {
  for (const { fields } of ancestryOf(type)) {
    const found = fields.find((field) => field.name === name);
    if (found) return found;
  }
  return undefined;
}

function nestedIn(type: JavaClass, name: string): JavaClass | undefined {
  return ancestryOf(type)
    .flatMap(({ nested }) => nested)
    .find((each) => each.name === name);
}

/** Adds the pairs of brackets that `holder` has. */
export function withDimensions(type: JavaType, holder: Syntax): JavaType {
  const pairs = holder
    .parts('dimensions')
    .flatMap(({ kind, text }) => (kind === 'dimensions' && text.match(/\[/g)) || ['[']);
  return pairs.reduce(arrayOf, type);
}

/** The declarations of a Java project, with the names of their types resolved. Method bodies stay syntax. */
import type { LibraryClass } from '../library/entry.js';
import type { Syntax } from './syntax.js';

export interface JavaType {
  /** `own` is declared in the project, `library` is in the tables of ../library, and nothing is known of `foreign`. */
  readonly kind: 'primitive' | 'null' | 'array' | 'variable' | 'own' | 'library' | 'foreign';
  readonly name: string;
  /** The type arguments, an array's element, or a variable's bound. */
  readonly args: readonly JavaType[];
  readonly own?: JavaClass;
  readonly library?: LibraryClass;
}

export interface JavaFile {
  /** From the project's folder. */
  readonly path: string;
  readonly packageName: string;
  /** Qualified names. One that ends in `.*` imports all. */
  readonly imports: readonly string[];
  readonly staticImports: readonly string[];
  /** Nested ones too, each after the class around it. */
  readonly classes: JavaClass[];
}

export interface Annotation {
  /** The simple name. */
  readonly name: string;
  /** By element; `value` if none is named. An array gives several. */
  readonly values: ReadonlyMap<string, readonly Syntax[]>;
  readonly syntax: Syntax;
}

export interface Declaration {
  readonly name: string;
  readonly modifiers: ReadonlySet<string>;
  readonly annotations: readonly Annotation[];
  readonly syntax: Syntax;
}

export interface JavaClass extends Declaration {
  readonly kind: 'class' | 'interface' | 'enum' | 'record' | 'annotation';
  readonly qualifiedName: string;
  readonly file: JavaFile;
  readonly outer: JavaClass | undefined;
  readonly nested: JavaClass[];
  typeParameters: readonly JavaType[];
  superclass: JavaType | undefined;
  interfaces: readonly JavaType[];
  readonly fields: JavaField[];
  readonly methods: JavaMethod[];
  readonly constructors: JavaMethod[];
  /** Blocks in the body of the class, as methods. */
  readonly initializers: JavaMethod[];
  /** The classes that name it as a supertype. */
  readonly subtypes: JavaClass[];
}

export interface JavaField extends Declaration {
  readonly kind: 'field' | 'constant';
  readonly owner: JavaClass;
  readonly type: JavaType;
  readonly value: Syntax | undefined;
}

export interface Parameter {
  readonly name: string;
  readonly type: JavaType;
  readonly annotations: readonly Annotation[];
}

export interface JavaMethod extends Declaration {
  readonly kind: 'method' | 'constructor' | 'initializer';
  readonly owner: JavaClass;
  readonly typeParameters: readonly JavaType[];
  readonly parameters: readonly Parameter[];
  readonly isVarargs: boolean;
  readonly returns: JavaType;
  readonly body: Syntax | undefined;
  /** Lombok or the compiler would have written it. */
  readonly isImplied: boolean;
}

export type Member = JavaField | JavaMethod;

export const isField = (member: Member): member is JavaField => member.kind === 'field' || member.kind === 'constant';

export const isStatic = ({ modifiers }: Declaration): boolean => modifiers.has('static');

export function annotationOf(declared: Pick<Declaration, 'annotations'>, names: RegExp): Annotation | undefined {
  return declared.annotations.find(({ name }) => names.test(name));
}

/** Itself and its superclasses in the project, nearest first. */
export function lineageOf(type: JavaClass): JavaClass[] {
  return type.superclass?.own ? [type, ...lineageOf(type.superclass.own)] : [type];
}

export const supertypesOf = ({ superclass, interfaces }: JavaClass): readonly JavaType[] =>
  superclass ? [superclass, ...interfaces] : interfaces;

/** Its lineage, and then all the project's interfaces that those have. */
export function ancestryOf(type: JavaClass): JavaClass[] {
  const found = new Set(lineageOf(type));
  for (const each of found) for (const { own } of each.interfaces) if (own) found.add(own);
  return [...found];
}

/** Itself and all its subtypes. */
export function progenyOf(type: JavaClass): JavaClass[] {
  const found = new Set([type]);
  for (const each of found) for (const subtype of each.subtypes) found.add(subtype);
  return [...found];
}

/** It has a supertype with one of these simple names, whether or not that is in the project. */
export function descendsFrom(type: JavaClass, names: RegExp): boolean {
  return ancestryOf(type).some((each) => supertypesOf(each).some(({ name, own }) => !own && names.test(name)));
}

export const membersOf = (type: JavaClass): Member[] => [
  ...type.fields,
  ...type.initializers,
  ...type.constructors,
  ...type.methods,
];

/** As JavaBeans has it: `Name` gives `name`, and `URL` stays. */
export const decapitalized = (name: string): string =>
  /^.\p{Lu}/u.test(name) ? name : name.charAt(0).toLowerCase() + name.slice(1);

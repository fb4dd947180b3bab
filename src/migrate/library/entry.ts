/**
 * How the tables of this folder say what a class of Java's libraries becomes. A member is a Java signature and a rule:
 *
 *     'substring(int, int): String': 'java.substring($0, $1, $2)'
 *
 * `$0` is the receiver, `$1` the first argument, `$*` the variable arguments, and `$context` the request's context.
 * `$1!` is an argument that TypeScript must take for not null. A rule names each at most once and in order, so that they are evaluated as in Java. `java` is java-support/.
 * A result that may be null ends in `?`. A parameter of the type `Text` takes any value, as `String.valueOf` writes it.
 * What the tables lack is not translated.
 */
export interface Argument {
  readonly text: string;
  /** The simple name of its type, with a box as its primitive. */
  readonly type: string;
  readonly constant: string | number | boolean | undefined;
}

export interface Variants {
  readonly usual: string;
  /** For a collection whose items or keys `===` compares as `equals` would. */
  readonly simple?: string;
  /** For a call whose result is not used. With `simple`, only for such a collection. */
  readonly effect?: string;
}

/** A rule, with the code that takes the place of the first argument. */
export type Rewritten = readonly [rule: string, first: string];

/** A function gives undefined for arguments with which the meaning is not certain, and null never translates. */
export type Rule = string | Variants | null | ((...args: Argument[]) => string | Rewritten | undefined);

/** The rule for a call that does what is so here anyway. */
export const NOTHING = 'undefined';

export interface LibraryMember {
  /** `new` for a constructor. */
  readonly name: string;
  readonly isStatic: boolean;
  /** Absent for a field. */
  readonly parameters: string | undefined;
  readonly returns: string;
  readonly rule: Rule;
}

interface Description {
  /** The qualified names of the classes that it stands for, with `jakarta` for `javax`. */
  readonly java?: readonly string[];
  /** One capital each. */
  readonly variables?: string;
  readonly supertypes?: readonly string[];
  /** The TypeScript type, with `$E` for a variable. */
  readonly written: string;
  /** The rule for `instanceof`. */
  readonly test?: string;
  /** Its first member is all that it has, and its values are functions. */
  readonly isFunction?: boolean;
  /** A class of the project may name it as a supertype. */
  readonly isInheritable?: boolean;
  /** `===` compares its values as `equals` does, and a template literal writes them as `toString` does. */
  readonly isSimple?: boolean;
  /** A narrower kind of a Java type. A variable that is given one keeps it, and no field may hold one. */
  readonly isView?: boolean;
}

export interface LibraryClass extends Description {
  readonly name: string;
  readonly members: readonly LibraryMember[];
}

const SIGNATURE = /^(static )?(\w+)(?:\((.*)\))?(?:: (.+))?$/;

/** Signatures that share a rule are joined by ` | `. */
export function describe(name: string, description: Description, rules: Record<string, Rule> = {}): LibraryClass {
  const self = description.variables ? `${name}<${[...description.variables].join(',')}>` : name;
  const members = Object.entries(rules).flatMap(([signatures, rule]) =>
    signatures.split(' | ').map((signature) => {
      const [, isStatic, member = '', parameters, returns] = SIGNATURE.exec(signature) ?? [];
      const result = returns ?? (member === 'new' ? self : 'void');
      return { name: member, isStatic: !!isStatic || member === 'new', parameters, returns: result, rule };
    }),
  );
  return { name, ...description, members };
}

/** `names('java.util', 'List ArrayList')` */
export const names = (prefix: string, list: string): string[] => list.split(' ').map((name) => `${prefix}.${name}`);

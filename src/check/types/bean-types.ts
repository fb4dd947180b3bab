/** What an expression finds on a value of a TypeScript type. Undefined stands for a value of which nothing is known. */
import type TypeScript from 'typescript';
import { heldAsText } from '../../el/java/held-as-text.js';
import { javaMethodsOf } from '../../el/java/methods.js';
import { accessorOf, accessorsFor } from '../../el/members.js';
import { nearSpelling } from '../../errors/spelling.js';
import { Decimal } from '../../values/decimal.js';
import type { Compiler } from './load.js';

export type Type = TypeScript.Type;

export type Found =
  | { readonly kind: 'value'; readonly type: Type | undefined }
  | { readonly kind: 'method'; readonly signatures: readonly TypeScript.Signature[] }
  | { readonly kind: 'missing'; readonly near: string | undefined };

const UNTYPED: Found = { kind: 'value', type: undefined };

/** Values that have the Java methods of their kind. Text may also be a date, a time or a constant. */
const SAMPLES: Readonly<Record<string, readonly unknown[]>> = {
  string: ['', '2024-01-01T10:00', 'info'],
  number: [0],
  bigint: [0n],
  boolean: [true],
  Array: [[]],
  Set: [new Set()],
  Map: [new Map()],
  Date: [new Date(0)],
  Decimal: [Decimal.from(0)],
};

export class BeanTypes {
  readonly #checker: TypeScript.TypeChecker;
  #classes: Type[] | undefined;

  constructor(
    private readonly ts: Compiler,
    private readonly program: TypeScript.Program,
  ) {
    this.#checker = program.getTypeChecker();
  }

  /** An instance of a module's default export. */
  ofBean(file: string): Type | undefined {
    const checker = this.#checker;
    const source = this.program.getSourceFile(file);
    const module = source && checker.getSymbolAtLocation(source);
    const exported = module && checker.tryGetMemberInModuleExports('default', module);
    return exported && this.#known(checker.getTypeOfSymbol(exported).getConstructSignatures()[0]?.getReturnType());
  }

  textOf(type: Type): string {
    return this.#checker.typeToString(type);
  }

  ofLiteral(value: unknown): Type | undefined {
    if (typeof value === 'string') return this.#checker.getStringLiteralType(value);
    if (typeof value === 'number') return this.#checker.getNumberLiteralType(value);
    return typeof value === 'boolean' ? this.#checker.getBooleanType() : undefined;
  }

  /** Expressions wait for promises and pass over null. */
  #known(type: Type | undefined): Type | undefined {
    const awaited = type && (this.#checker.getAwaitedType(type) ?? type);
    const { Any, Unknown, Never, Void, Instantiable, NonPrimitive } = this.ts.TypeFlags;
    if (!awaited || awaited.flags & (Any | Unknown)) return undefined;
    const present = this.#checker.getNonNullableType(awaited);
    return partsOf(present).some(({ flags }) => flags & (Any | Never | Void | Instantiable | NonPrimitive))
      ? undefined
      : present;
  }

  #builtInName(type: Type): string | undefined {
    const { StringLike, NumberLike, BigIntLike, BooleanLike } = this.ts.TypeFlags;
    const primitives = { string: StringLike, number: NumberLike, bigint: BigIntLike, boolean: BooleanLike };
    const parts = type.isIntersection() ? type.types : [type];
    const primitive = Object.entries(primitives).find(([, flags]) => parts.some((part) => part.flags & flags));
    if (primitive || this.#checker.isArrayLikeType(type)) return primitive?.[0] ?? 'Array';
    const name = type.getSymbol()?.name.replace(/^Readonly/, '') ?? '';
    return Object.hasOwn(SAMPLES, name) ? name : undefined;
  }

  #argumentOf(type: Type, index: number): Type | undefined {
    return this.#known(
      (type as TypeScript.TypeReference).target &&
        this.#checker.getTypeArguments(type as TypeScript.TypeReference)[index],
    );
  }

  /** What a loop's variable is. */
  itemOf(type: Type): Type | undefined {
    const name = type.isUnion() ? undefined : this.#builtInName(type);
    return name === 'Array'
      ? this.#known(type.getNumberIndexType())
      : name === 'Set'
        ? this.#argumentOf(type, 0)
        : undefined;
  }

  /** For a key that is a number, or is computed. */
  entryOf(type: Type): Type | undefined {
    if (type.isUnion()) return undefined;
    const name = this.#builtInName(type);
    return name === 'Map'
      ? this.#argumentOf(type, 1)
      : name === 'Array'
        ? this.itemOf(type)
        : this.#known(type.getStringIndexType());
  }

  /** A union has what any of its parts has, since a page may have asked which it is. */
  member(type: Type, name: string, isMethod: boolean): Found {
    const all = partsOf(type).map((part) => this.#memberOfPart(part, name, isMethod));
    const [first, ...others] = all.filter(({ kind }) => kind !== 'missing');
    if (!first) return all[0] as Found;
    const isSame = (other: Found): boolean =>
      other.kind === 'value' && first.kind === 'value' && other.type === first.type;
    return others.every(isSame) ? first : UNTYPED;
  }

  #memberOfPart(type: Type, name: string, isMethod: boolean): Found {
    const builtIn = this.#builtInName(type);
    if (builtIn === 'Map' && !isMethod) return { kind: 'value', type: this.entryOf(type) };
    if (builtIn) {
      const methods = (SAMPLES[builtIn] ?? []).flatMap((sample) => [
        ...javaMethodsOf(sample).keys(),
        ...(heldAsText(sample)?.keys() ?? []),
      ]);
      const own = /^(Array|Set|Decimal)$/.test(builtIn)
        ? ['length', 'size', 'scale'].filter((each) => type.getProperty(each))
        : [];
      const names = isMethod ? methods : [...own, ...methods.flatMap((method) => accessorOf(method)?.property ?? [])];
      if (!names.includes(name) && !/^\d+$/.test(name))
        return { kind: 'missing', near: methods.includes(name) ? `${name}()` : nearSpelling(name, names) };
      return { kind: 'value', type: /^(get|getFirst|getLast|first|last)$/.test(name) ? this.entryOf(type) : undefined };
    }
    const found = this.#declared(type, name, isMethod);
    if (found) return found;
    const members = this.#checker.getPropertiesOfType(type).map((symbol) => symbol.name);
    const isClass = Boolean((type.getSymbol()?.flags ?? 0) & this.ts.SymbolFlags.Class);
    // A plain object is a map too, and a member named by a symbol may answer to any name.
    const inherited = javaMethodsOf(isClass ? this : {});
    const isOpen =
      members.length === 0 || members.some((member) => member.startsWith('__@')) || this.#hasUnknownBase(type);
    if (isOpen || (isMethod && inherited.has(name)) || this.#hasSubclassWith(type, name, isMethod)) return UNTYPED;
    if (type.getStringIndexType()) return { kind: 'value', type: isMethod ? undefined : this.entryOf(type) };
    const properties = members.flatMap((member) => accessorOf(member)?.property ?? []);
    const near = members.includes(name)
      ? isMethod
        ? `the property ${name}`
        : `${name}()`
      : nearSpelling(name, isMethod ? members : [...members, ...properties]);
    return { kind: 'missing', near };
  }

  #declared(type: Type, name: string, isMethod: boolean): Found | undefined {
    const typeOf = (member: string | undefined): Type | undefined => {
      const symbol = member === undefined ? undefined : this.#checker.getPropertyOfType(type, member);
      return symbol && this.#checker.getTypeOfSymbol(symbol);
    };
    const signaturesOf = (of: Type | undefined) => (of ? this.#checker.getNonNullableType(of).getCallSignatures() : []);
    const own = typeOf(name);
    const signatures = signaturesOf(own);
    if (isMethod) {
      if (signatures.length > 0) return { kind: 'method', signatures };
      if (own && !this.#known(own)) return UNTYPED;
      const accessor = accessorOf(name);
      const property = typeOf(accessor?.property);
      return property && { kind: 'value', type: accessor?.writes ? undefined : this.#known(property) };
    }
    if (own && signatures.length === 0) return { kind: 'value', type: this.#known(own) };
    const { get, is, set } = accessorsFor(name);
    const [getter] = [get, is].flatMap((method) => signaturesOf(typeOf(method)));
    return getter ? { kind: 'value', type: this.resultOf(getter) } : typeOf(set) && UNTYPED;
  }

  /** It extends something that could not be resolved. */
  #hasUnknownBase(type: Type): boolean {
    const { ts } = this;
    const declarations = (type.getSymbol()?.declarations ?? []).filter(
      (each) => ts.isClassLike(each) || ts.isInterfaceDeclaration(each),
    );
    const bases = declarations
      .flatMap(({ heritageClauses }) => heritageClauses ?? [])
      .filter(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
      .flatMap(({ types }) => types.map((base) => this.#checker.getTypeAtLocation(base)));
    return bases.some((base) => base.flags & ts.TypeFlags.Any || this.#hasUnknownBase(base));
  }

  /** Expressions need no cast, so a page may use what only a subclass has. */
  #hasSubclassWith(type: Type, name: string, isMethod: boolean): boolean {
    const { ts, program } = this;
    this.#classes ??= program
      .getSourceFiles()
      .filter(({ isDeclarationFile }) => !isDeclarationFile)
      .flatMap(({ statements }) => statements.filter(ts.isClassDeclaration))
      .map((declaration) => this.#checker.getTypeAtLocation(declaration));
    return this.#classes.some(
      (other) => this.#declared(other, name, isMethod) && this.#checker.isTypeAssignableTo(other, type),
    );
  }

  resultOf(signature: TypeScript.Signature): Type | undefined {
    return this.#known(signature.getReturnType());
  }

  /** What is wrong with these arguments, if anything. */
  faultOfCall(signature: TypeScript.Signature, args: readonly (Type | undefined)[]): string | undefined {
    const checker = this.#checker;
    const declared = signature.parameters.map(
      ({ valueDeclaration }) => valueDeclaration as TypeScript.ParameterDeclaration | undefined,
    );
    if (declared.includes(undefined)) return undefined;
    const fixed = (declared as TypeScript.ParameterDeclaration[]).filter(({ dotDotDotToken }) => !dotDotDotToken);
    const least = fixed.filter((parameter) => !checker.isOptionalParameter(parameter)).length;
    const most = fixed.length < declared.length ? Infinity : fixed.length;
    if (args.length < least || args.length > most) {
      const count = args.length < least ? least : most;
      const bound = least === most ? '' : args.length < least ? 'at least ' : 'at most ';
      return `takes ${bound}${count} argument${count === 1 ? '' : 's'}, not ${args.length}`;
    }
    for (const [index, symbol] of signature.parameters.slice(0, fixed.length).entries()) {
      const [given, wanted] = [args[index], this.#known(checker.getTypeOfSymbol(symbol))];
      if (!given || !wanted || signature.typeParameters || checker.isTypeAssignableTo(wanted, given)) continue;
      if (!partsOf(given).some((part) => checker.isTypeAssignableTo(part, wanted)))
        return `takes ${this.textOf(wanted)} as ${symbol.name}, not ${this.textOf(given)}`;
    }
    return undefined;
  }
}

const partsOf = (type: Type): readonly Type[] => (type.isUnion() ? type.types : [type]);

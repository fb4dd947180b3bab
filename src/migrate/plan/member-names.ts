/**
 * The names of fields and methods in TypeScript, where one name is one member: no overloads, no field beside a method of
 * its name, and no private member that a subclass does not see. Methods that override one another form one slot.
 */
import { capitalized } from '../../values/identifiers.js';
import {
  ancestryOf,
  annotationOf,
  descendsFrom,
  isField,
  isStatic,
  type JavaClass,
  type JavaField,
  type JavaMethod,
  type JavaType,
  type Member,
  progenyOf,
} from '../java/model.js';
import { asSupertype, bindingsOf, erased, is, ownType, sameErasure, substituted } from '../java/types.js';
import { onlyPassesOn, propertyOf, usualName } from './accessors.js';
import type { PageNames } from './pages.js';

interface Slot {
  readonly members: Member[];
  /** The classes that have it. No two slots of one class may share a name. */
  readonly classes: Set<JavaClass>;
  name?: string;
}

const RESERVED = /^(constructor|prototype|__proto__|then|startUp)$/;
const RESERVED_STATIC = /^(name|length|prototype|scope|flow|types|schema|validationGroups|forClass|role|startMethod)$/;

export class MemberNames {
  readonly #slots = new Map<Member, Slot>();
  readonly #fieldsBehind = new Map<JavaMethod, JavaField>();
  /** A page must not find these, because it would pass by an accessor that does more. */
  readonly #hidden = new Set<JavaField>();
  readonly #taken = new Map<JavaClass, Set<string>>();

  constructor(
    classes: readonly JavaClass[],
    private readonly pages: PageNames,
  ) {
    for (const type of classes) this.#findAccessors(type);
    for (const type of classes) this.#joinOverrides(type);
    const slots = [...new Set(this.#slots.values())];
    const ranks = new Map(slots.map((slot) => [slot, rankOf(slot)]));
    for (const slot of slots.sort((a, b) => (ranks.get(a) as number) - (ranks.get(b) as number))) this.#name(slot);
  }

  of(member: Member): string {
    if (member.kind !== 'constructor') return this.#slots.get(member)?.name ?? member.name;
    const { name, constructors } = member.owner;
    const plain = (each: JavaMethod): string =>
      each.parameters.length > 0 && constructors.length > 1 ? suffixOf(each) : '';
    const twins = constructors.filter((each) => plain(each) === plain(member));
    return `construct${name}${plain(member)}${twins.length > 1 ? twins.indexOf(member) + 1 : ''}`;
  }

  /** The field for which an accessor is left out. */
  fieldBehind(method: JavaMethod): JavaField | undefined {
    return this.#fieldsBehind.get(method);
  }

  /** The methods that override it or that it overrides, and itself. */
  family(method: JavaMethod): readonly JavaMethod[] {
    return (this.#slots.get(method)?.members as JavaMethod[] | undefined) ?? [method];
  }

  /** By the name under which pages call them, the overloads between which only the arguments can decide. */
  dispatched(type: JavaClass): Map<string, JavaMethod[]> {
    const visible = ancestryOf(type).flatMap(({ methods }) => methods.filter((method) => this.#slots.has(method)));
    const found = new Map<string, JavaMethod[]>();
    for (const method of type.methods.filter((each) => this.#isForPages(each) && this.#slots.has(each))) {
      const namesakes = visible.filter((each) => each.name === method.name && this.#isForPages(each));
      if (RESERVED.test(method.name) || this.#taken.get(type)?.has(keyOf(method, method.name))) continue;
      found.set(
        method.name,
        namesakes.filter((each) => namesakes.find((other) => this.of(other) === this.of(each)) === each),
      );
    }
    return found;
  }

  #isForPages(method: JavaMethod): boolean {
    return this.pages.members.has(method.name) && !isStatic(method) && !method.modifiers.has('private');
  }

  #findAccessors(type: JavaClass): void {
    const relatives = [...new Set(progenyOf(type).flatMap(ancestryOf))];
    const methods = relatives.flatMap((each) => each.methods).filter((method) => !isStatic(method));
    const properties = new Map(methods.map((method) => [method, propertyOf(method)]));
    for (const field of type.fields.filter((each) => !isStatic(each))) {
      const readsComponent = (method: JavaMethod): boolean =>
        type.kind === 'record' &&
        method.name === field.name &&
        method.parameters.length === 0 &&
        !this.pages.called.has(field.name);
      const accessors = methods.filter((method) => properties.get(method) === field.name || readsComponent(method));
      const isContested =
        isReserved(field, field.name) ||
        field.name === 'init' ||
        methods.some((method) => method.name === field.name && !accessors.includes(method)) ||
        (accessors.length > 0 &&
          relatives.some((other) => other !== type && other.fields.some((each) => each.name === field.name)));
      if (isContested || !accessors.every((method) => onlyPassesOn(method, field))) this.#hidden.add(field);
      else for (const method of accessors) this.#fieldsBehind.set(method, field);
    }
  }

  #joinOverrides(type: JavaClass): void {
    const byName = new Map<string, JavaMethod[]>();
    for (const { fields, methods } of ancestryOf(type)) {
      for (const member of [...fields, ...methods.filter((method) => !this.#fieldsBehind.has(method))]) {
        const slot = this.#slots.get(member) ?? { members: [member], classes: new Set() };
        this.#slots.set(member, slot);
        slot.classes.add(type);
        if (isField(member) || isStatic(member) || member.modifiers.has('private')) continue;
        const namesakes = byName.get(member.name) ?? [];
        const twin = namesakes.find((other) => other.owner !== member.owner && agree(other, member, type));
        if (twin) this.#merge(this.#slots.get(twin) as Slot, slot);
        byName.set(member.name, [...namesakes, member]);
      }
    }
  }

  #merge(kept: Slot, other: Slot): void {
    if (kept === other) return;
    for (const type of other.classes) kept.classes.add(type);
    kept.members.push(...other.members);
    for (const member of other.members) this.#slots.set(member, kept);
  }

  #name(slot: Slot): void {
    const member = slot.members[0] as Member;
    const isFree = (name: string): boolean =>
      !isReserved(member, name) &&
      (name !== 'init' || isStatic(member) || (!isField(member) && this.pages.members.has(name))) &&
      ![...slot.classes].some((type) => this.#taken.get(type)?.has(keyOf(member, name)));
    const [plain, other] = isField(member)
      ? [member.name, `_${member.name}`]
      : [usualName(member, this.pages.members), member.name + suffixOf(member)];
    const mayBePlain = isField(member) ? !this.#hidden.has(member) : !this.#needsDispatch(slot, member);
    let name = mayBePlain && isFree(plain) ? plain : other;
    for (let count = 2; !isFree(name); count++) name = `${other}${count}`;
    slot.name = name;
    for (const type of slot.classes)
      this.#taken.set(type, (this.#taken.get(type) ?? new Set()).add(keyOf(member, name)));
  }

  #needsDispatch(slot: Slot, method: JavaMethod): boolean {
    if (!this.#isForPages(method) || rankOf(slot) === 0) return false;
    const isRival = (other: JavaMethod): boolean =>
      other.name === method.name && this.#isForPages(other) && (this.#slots.get(other) ?? slot) !== slot;
    return [...slot.classes].some((type) => ancestryOf(type).some(({ methods }) => methods.some(isRival)));
  }
}

const keyOf = (member: Member, name: string): string => (isStatic(member) ? `static ${name}` : name);

/** Methods that code outside the project calls by name get theirs first, and fields last. */
function rankOf({ members }: Slot): number {
  const member = members[0] as Member;
  if (isField(member)) return 5;
  if (member.modifiers.has('private')) return 4;
  const isCalledByName = /^(equals|compareTo|toString|hashCode|getAsObject|getAsString)$/.test(member.name);
  if (isCalledByName || members.every((each) => annotationOf(each, /^Override$/))) return 0;
  const property = propertyOf(member);
  const setsLikeItsField = member.owner.fields.some(
    ({ name, type }) => name === property && member.parameters.every((parameter) => sameErasure(parameter.type, type)),
  );
  return member.parameters.length === 0 || setsLikeItsField ? 1 : 3;
}

function isReserved(member: Member, name: string): boolean {
  if (isStatic(member)) return RESERVED_STATIC.test(name) || (member.owner.kind === 'enum' && name === 'values');
  if (RESERVED.test(name)) return true;
  if (!isField(member)) {
    const [first, ...rest] = member.parameters;
    if (name === 'equals') return !first || rest.length > 0 || !is(first.type, 'Object');
    const isOfEnums = member.owner.kind === 'enum' && /^(name|ordinal)$/.test(name);
    return (isOfEnums || /^(toString|hashCode)$/.test(name)) && first !== undefined;
  }
  if (member.owner.kind === 'enum') return /^(name|ordinal)$/.test(name);
  return /^(name|message|cause|stack|describe)$/.test(name) && descendsFrom(member.owner, /Exception$|^Throwable$/);
}

function suffixOf({ name, parameters }: JavaMethod): string {
  const word = (type: JavaType): string =>
    type.kind === 'array' ? `${word(type.args[0] as JavaType)}s` : capitalized(erased(type).name);
  if (parameters.length === 0) return name === 'init' ? 'ialize' : 'Alone';
  return `With${parameters.map(({ type }) => word(type)).join('')}`;
}

/** Whether two methods have the same parameters, as the class that has both sees them. */
function agree(one: JavaMethod, other: JavaMethod, seer: JavaClass): boolean {
  const typesOf = ({ owner, parameters }: JavaMethod): JavaType[] => {
    const bindings = bindingsOf(asSupertype(ownType(seer), ownType(owner)) ?? ownType(owner));
    return parameters.map(({ type }) => substituted(type, bindings));
  };
  if (one.parameters.length !== other.parameters.length) return false;
  const others = typesOf(other);
  return typesOf(one).every((type, index) => sameErasure(type, others[index] as JavaType));
}

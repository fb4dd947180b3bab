/** Sends a composite's methods and attached tags on to the components that its interface names. */
import { PostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import type { Component } from '../../view/tree/component.js';
import type { Attachment } from '../../view/tree/tag.js';
import type { Composite } from '../composite/composite.js';
import { Expansion } from '../expand/expansion.js';
import { anchored, constantAttribute } from '../link/link.js';
import { literalOf, type Tag } from '../parse/parsed.js';
import { type DeclaredAttribute, type DeclaredHolder, isStandardMethod } from '../sources/composite-interface.js';
import type { Build } from './build.js';
import { chained, type Delivery } from './deliveries.js';

export class Retargeting {
  /** Targets that `targets` names, which must exist. */
  readonly #expected: { delivery: Delivery; id: string; tag: Tag }[] = [];
  readonly #interface: Expansion;

  constructor(
    private readonly build: Build,
    private readonly composite: Composite,
    /** The path of what is directly inside the composite. */
    private readonly path: string,
  ) {
    this.#interface = new Expansion(build, composite.environment);
  }

  sendMethods(): void {
    for (const declared of this.composite.use.declared.attributes.values()) {
      const method = declared.isMethod ? this.composite.source(declared.name) : undefined;
      if (!method) continue;
      const renamed = this.#interface.text(declared.tag, 'targetAttributeName');
      const passesItOn = new RegExp(`attrs(\\.|\\[['"])${declared.name.replace(/\W/g, '\\$&')}\\b`);
      // A component that merely has the same id is no target for a method that the implementation places itself.
      const isAimed = renamed !== null || declared.tag.attributes.has('targets') || isStandardMethod(declared.name);
      if (!isAimed && mentions(this.composite.use.declared.implementation, passesItOn)) continue;
      this.#send(declared.tag, declared.name, (target) => {
        const name = renamed ?? attributeFor(declared, target);
        const own = target.attributes.get(name);
        // An implementation that also hands the method on by cc.attrs must not get it twice.
        if (
          [...target.attributes].some(
            ([key, { origin }]) => takesMethod(key, name) && passesItOn.test(origin.text ?? ''),
          )
        )
          return;
        const isGuess = renamed === null && name !== declared.name;
        if (name !== 'action')
          target.attributes.set(name, own && isStandardMethod(name) ? chained(own, method) : method);
        else if (!own || !isGuess) target.attributes.set(name, method);
      });
    }
  }

  /** False when the interface has no place for it. */
  sendAttachment(attachment: Attachment): boolean {
    const holders = this.holdersFor(attachment);
    const { component } = this.composite;
    const attributes = new Map([...attachment.attributes].map(([name, value]) => [name, anchored(value, component)]));
    for (const holder of holders) {
      const [name, value] =
        holder.kind === 'clientBehavior' ? ['event', this.#interface.text(holder.tag, 'event')] : ['for', holder.name];
      const sent: Attachment = {
        type: attachment.type,
        tagName: attachment.tagName,
        origin: attachment.origin,
        attributes: new Map(attributes).set(name, constantAttribute(value, attachment.origin)),
        anchor: attachment.anchor ?? component,
        wrapping: false,
        text: (asked) => (asked === name ? value : attachment.text(asked)),
      };
      this.#send(holder.tag, holder.name, () => sent);
    }
    return holders.length > 0;
  }

  holdersFor(attachment: Attachment): DeclaredHolder[] {
    const { holder: kind } = attachment.type;
    const suits = (holder: DeclaredHolder): boolean =>
      holder.kind === kind || (kind === 'valueHolder' && holder.kind === 'editableValueHolder');
    const isBehavior = kind === 'clientBehavior';
    const all = this.composite.use.declared.holders.filter(
      (holder) => (holder.kind === 'clientBehavior') === isBehavior,
    );
    const name = attachment.text(isBehavior ? 'event' : 'for');
    const named = all.filter((holder) =>
      name === null ? literalOf(holder.tag, 'default') === 'true' : holder.name === name,
    );
    if (named.length > 0 || attachment.wrapping) return named;
    // When there is only one place that it could go, a tag that names none, or comes from an outer composite, goes there.
    const suitable = all.filter(suits);
    return suitable.length === 1 && (name === null || (!isBehavior && attachment.anchor)) ? suitable : [];
  }

  /** To be called once the implementation has been mounted. */
  checkArrival(): void {
    if (this.build.questions.isSurvey) return;
    const { component } = this.composite;
    for (const { delivery, id, tag } of this.#expected) {
      if (delivery.arrived) continue;
      const inside = component.view.components.slice(component.order + 1).filter((inner) => inner.hasOwnId);
      const paths = inside.map((inner) => inner.staticId.slice(component.staticId.length + 1));
      const suggestion = paths.find((path) => path.endsWith(component.view.separator + id)) ?? nearSpelling(id, paths);
      const message = `${tag.name} targets ${id}, but ${this.composite.file} has no such component.`;
      // Mojarra lets an attached tag go nowhere, and composites rely on that for a target under c:if.
      if (
        tag.standardName !== 'cc:attribute' &&
        hasId(this.composite.use.declared.implementation, id.split(component.view.separator).at(-1))
      ) {
        if (suggestion?.endsWith(component.view.separator + id))
          component.view.warnings.push({
            code: 'missing-target',
            message: `${message} Did you mean ${suggestion}?`,
            location: tag.location,
          });
      } else this.build.fail(new PostbackError('missing-target', message, { location: tag.location, suggestion }));
    }
  }

  #send(tag: Tag, impliedTarget: string, deliver: Delivery['deliver']): void {
    const targets = this.#interface.text(tag, 'targets')?.trim().split(/\s+/);
    const { view, staticId } = this.composite.component;
    const { separator } = view;
    for (const id of new Set(targets ?? [impliedTarget])) {
      const fromRoot = id.startsWith(staticId + separator) ? [id] : [];
      const paths = id.startsWith(separator) ? [id.slice(1)] : [this.path + id, ...fromRoot];
      const delivery = this.build.deliveries.send(paths, deliver);
      if (targets) this.#expected.push({ delivery, id, tag });
    }
  }
}

function mentions({ attributes, children }: Tag, pattern: RegExp): boolean {
  if ([...attributes.values()].some(({ template }) => pattern.test(template.source))) return true;
  return children.some((child) => child.kind === 'tag' && mentions(child, pattern));
}

const hasId = (tag: Tag, id: string | undefined): boolean =>
  literalOf(tag, 'id') === id || tag.children.some((child) => child.kind === 'tag' && hasId(child, id));

const takesMethod = (key: string, name: string): boolean => key === name || isStandardMethod(key);

/** A method with a name of its own reaches a plain component under the standard name that suits its signature. */
function attributeFor({ name, signature = '' }: DeclaredAttribute, target: Component): string {
  if (isStandardMethod(name) || target.type.role === 'composite') return name;
  if (target.type.role === 'input') return signature.includes(',') ? 'validator' : 'valueChangeListener';
  return signature.includes('ActionEvent') ? 'actionListener' : 'action';
}

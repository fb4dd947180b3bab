import { CALL, READ, toList } from '../../el/index.js';
import type { Locale } from '../../values/locale.js';
import type * as Public from '../public/component-handle.js';
import type { Literal, NewAttributes } from '../public/new-component.js';
import { NamedExpression, NewComponent } from '../public/new-component.js';
import type { Exchange } from '../state/exchange.js';
import { AttributeMap } from './attribute-map.js';
import { ComponentHandle } from './handle.js';

const ROOT_ID = 'j_id1';
const UNBUILT_ROOT = new Map<string, unknown>([
  ['id', ROOT_ID],
  ['clientId', ROOT_ID],
  ['rendered', true],
  ['parent', null],
  ['childCount', 0],
  ['facetCount', 0],
]);

/** Its members are documented in ../public/component-handle.ts. */
export class ViewHandle implements Public.ViewHandle {
  readonly #exchange: Exchange;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  get viewId(): string {
    return this.#exchange.viewId;
  }

  get locale(): Locale {
    return this.#exchange.locale;
  }

  set locale(locale: Locale | string) {
    this.#exchange.context.locale = locale;
  }

  get viewMap(): Map<string, unknown> {
    return this.#exchange.context.viewScope;
  }

  get transient(): boolean {
    return this.#exchange.viewState.isTransient;
  }

  /** They are kept under the root's id, so that a build-time tag can use them before there is a root. */
  get attributes(): object {
    const { viewState, root } = this.#exchange;
    const own = (): Map<string, unknown> | undefined => viewState.changes?.get(ROOT_ID);
    return new AttributeMap({
      names: () => own()?.keys() ?? [],
      read: (name) => own()?.get(name),
      write: (name, value) => viewState.setAttribute({ stateKey: () => ROOT_ID }, root, name, value),
    });
  }

  get children(): ComponentHandle[] {
    return this.#root?.children ?? [];
  }

  findComponent(expression: string): ComponentHandle | null {
    return this.#root?.findComponent(expression) ?? null;
  }

  createComponent(
    namespace: string,
    tag: string,
    attributes: NewAttributes = {},
    ...children: NewComponent[]
  ): NewComponent {
    return new NewComponent(namespace, tag, attributes, children);
  }

  expression(name: string, variables: Readonly<Record<string, Literal | null>> = {}): NamedExpression {
    return new NamedExpression(name, variables);
  }

  equals(other: unknown): boolean {
    return other === this || (this.#root?.equals(other) ?? false);
  }

  /** In Java it is a component too. */
  [READ](name: string): unknown {
    if (name === 'renderKitId') return 'HTML_BASIC';
    if (name === 'family') return 'jakarta.faces.ViewRoot';
    const root = this.#root;
    // Until the view is built, pages can ask only what every root has.
    if (!root) return UNBUILT_ROOT.get(name);
    return name in root && typeof Reflect.get(root, name) !== 'function' ? Reflect.get(root, name) : root[READ](name);
  }

  [CALL](base: unknown, name: string, args: readonly unknown[]): unknown {
    if (name === 'getComponentResources') return this.#resources(String(args[1] ?? 'head'));
    if (name !== 'resetValues') return this.#root?.[CALL](base, name, args);
    for (const clientId of toList(args[1] ?? null)) this.findComponent(String(clientId))?.resetValue();
    return null;
  }

  #resources(target: string): ComponentHandle[] {
    const { view, root } = this.#exchange;
    const found = Object.entries(view?.relocated ?? {}).find(([name]) => name === target)?.[1] ?? [];
    return found.map(({ component }) => new ComponentHandle(component, root));
  }

  get #root(): ComponentHandle | undefined {
    const { view, cursor } = this.#exchange;
    return view ? new ComponentHandle(view.root, cursor) : undefined;
  }
}

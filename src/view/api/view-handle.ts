import type { Locale } from '../../values/locale.js';
import type * as Public from '../public/component-handle.js';
import type { Literal, NewAttributes } from '../public/new-component.js';
import { NamedExpression, NewComponent } from '../public/new-component.js';
import type { Exchange } from '../state/exchange.js';
import { ComponentHandle } from './handle.js';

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

  get #root(): ComponentHandle | undefined {
    const { view, cursor } = this.#exchange;
    return view ? new ComponentHandle(view.root, cursor) : undefined;
  }
}

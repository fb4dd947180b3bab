import type { Locale } from '../values/locale.js';
import { type Literal, NamedExpression, type NewAttributes, NewComponent } from './edits.js';
import type { Exchange } from './exchange.js';
import { ComponentHandle } from './handle.js';

/** The current view. Pages know it as `view`. Until the tree is built for rendering, a GET sees only the metadata. */
export class ViewHandle {
  readonly #exchange: Exchange;

  /** @internal */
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
    return this.#exchange.isTransient;
  }

  get children(): ComponentHandle[] {
    return this.#root?.children ?? [];
  }

  findComponent(expression: string): ComponentHandle | null {
    return this.#root?.findComponent(expression) ?? null;
  }

  /** Describes a tag for `ComponentHandle.add`. Text in `attributes` is literal, whatever it holds. */
  createComponent(
    namespace: string,
    tag: string,
    attributes: NewAttributes = {},
    ...children: NewComponent[]
  ): NewComponent {
    return new NewComponent(namespace, tag, attributes, children);
  }

  /** An expression of WEB-INF/expressions.xml, for `createComponent`. It sees `variables` under their names. */
  expression(name: string, variables: Readonly<Record<string, Literal | null>> = {}): NamedExpression {
    return new NamedExpression(name, variables);
  }

  get #root(): ComponentHandle | undefined {
    const { view, currentRow } = this.#exchange;
    return view ? new ComponentHandle(view.root, currentRow) : undefined;
  }
}

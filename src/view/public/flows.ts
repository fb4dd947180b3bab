/** Conversations and Faces Flows, as application code sees them. */

/** Pages know it as `conversation`. It lasts for one request, unless it has begun. */
export interface Conversation {
  /** Null while it is transient. */
  readonly id: string | null;
  readonly transient: boolean;
  /** Milliseconds without a request after which it ends. By default it lasts as long as the session. */
  timeout: number;
  /** Makes it last until `end()`. Throws if it has begun already, or if `id` is taken. */
  begin(id?: string): void;
  /** Its beans stay for the rest of this request. Throws if it is transient. */
  end(): void;
}

/** The default export of a module in WEB-INF/flows/, whose name is the flow's id. Outcomes and values may be expressions. */
export interface FlowDefinition {
  /** Tells apart flows that share an id. */
  readonly documentId?: string;
  /** The node at which the flow is entered. By default it is the view that is named as the flow is. */
  readonly start?: string;
  /** By the outcome that leads to each. The pages in the flow's folder need no node. */
  readonly nodes?: Readonly<Record<string, FlowNode>>;
  /** Where each of a caller's parameters is written, such as `#{flowScope.customer}`. */
  readonly parameters?: Readonly<Record<string, string>>;
  readonly initializer?: string;
  readonly finalizer?: string;
}

export type FlowNode =
  | { readonly view: string }
  | { readonly return: string }
  | { readonly switch: readonly { readonly if: string; readonly outcome: string }[]; readonly default?: string }
  | { readonly method: string; readonly arguments?: readonly string[]; readonly default?: string }
  | { readonly flow: string; readonly documentId?: string; readonly parameters?: Readonly<Record<string, string>> };

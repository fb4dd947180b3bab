/** A piece of a component's markup that its tag has asked to send. */
export interface RequestedPart {
  readonly clientId: string;
  /** Among the tag's `parts`. */
  readonly name: string;
  /** Set when it is written in one of the component's own rows. */
  readonly rowIndex: number | undefined;
  /** The element that it replaces, or goes before or after. */
  readonly id: string;
  readonly position: 'update' | 'before' | 'after';
}

/** What an Ajax request asks for. The lists hold client ids and keywords, and application code may add to `render`. */
export interface PartialRequest {
  readonly execute: readonly string[];
  readonly render: string[];
  readonly resetValues: boolean;
  readonly parts: RequestedPart[];
}

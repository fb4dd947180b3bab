/** Components that application code describes, in order to add them to a view. */
import { PostbackError } from '../../errors/error.js';

export type Literal = string | number | boolean;

export interface ExpressionUse {
  readonly name: string;
  readonly variables: readonly (readonly [name: string, value: Literal | null])[];
}

/** A tag with its content. */
export interface Blueprint {
  readonly namespace: string;
  readonly tag: string;
  readonly attributes: readonly (readonly [name: string, value: string | ExpressionUse])[];
  readonly children: readonly Blueprint[];
}

const isLiteral = (value: unknown): value is Literal =>
  typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

/** An expression of WEB-INF/expressions.xml. It is a class so that no data from a request can pass for one. */
export class NamedExpression {
  /** Without it, any object would have this type once the internal members are stripped. */
  declare protected readonly isExpression: true;
  /** @internal */
  readonly use: ExpressionUse;

  /** @internal */
  constructor(name: string, variables: Readonly<Record<string, Literal | null>>) {
    for (const [variable, value] of Object.entries(variables)) {
      if (value === null || isLiteral(value)) continue;
      const message = `The variable ${variable} of the expression ${name} must be text, a number, a boolean or null.`;
      throw new PostbackError('bad-argument', message);
    }
    this.use = { name: String(name), variables: Object.entries(variables) };
  }
}

export type NewAttributes = Readonly<Record<string, Literal | NamedExpression | null | undefined>>;

/** A tag that is not in the view. It can be added any number of times. */
export class NewComponent {
  declare protected readonly isComponent: true;
  /** @internal */
  readonly blueprint: Blueprint;

  /** @internal */
  constructor(namespace: string, tag: string, attributes: NewAttributes, children: readonly NewComponent[]) {
    const given = Object.entries(attributes).filter(([, value]) => value !== null && value !== undefined);
    this.blueprint = {
      namespace: String(namespace),
      tag: String(tag),
      attributes: given.map(([name, value]) => [name, attributeValue(name, value)]),
      children: children.map(blueprintOf),
    };
  }
}

function attributeValue(name: string, value: unknown): string | ExpressionUse {
  if (value instanceof NamedExpression) return value.use;
  if (isLiteral(value)) return String(value);
  const advice = 'Give it any other value with setAttribute, once it has been added.';
  const message = `The attribute ${name} must be text, a number, a boolean or an expression. ${advice}`;
  throw new PostbackError('bad-argument', message);
}

export function blueprintOf(component: unknown): Blueprint {
  if (component instanceof NewComponent) return component.blueprint;
  throw new PostbackError('bad-argument', 'Only what createComponent has returned can be added to a component.');
}

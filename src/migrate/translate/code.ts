/** A translated expression, and the means to put such together. */
import type { JavaType } from '../java/model.js';
import type { Constant } from '../java/program.js';

/** How tightly JavaScript's operators bind. */
export const Level = {
  loose: 0,
  or: 1,
  and: 2,
  bitwise: 3,
  equality: 4,
  relation: 5,
  sum: 6,
  product: 7,
  unary: 8,
  primary: 9,
} as const;

/** By the code of a variable or a chain of fields, whether it is null. */
export type Facts = ReadonlyMap<string, boolean>;

export interface Code {
  readonly text: string;
  readonly level: number;
  readonly type: JavaType;
  /** TypeScript may take it for null. */
  readonly isNullable?: boolean | undefined;
  readonly constant?: Constant | undefined;
  /** A whole number that is far from the limits of an int, such as a length. */
  readonly isSmall?: boolean | undefined;
  /** An int before it was cut to 32 bits, which a sum need do only once. */
  readonly uncut?: Code | undefined;
  /** The text is one template literal. */
  readonly isTemplate?: boolean | undefined;
  /** For a comparison, the text of its negation. */
  readonly opposite?: string | undefined;
  readonly whenTrue?: Facts | undefined;
  readonly whenFalse?: Facts | undefined;
}

/** Thrown where the meaning is not certain. Its message goes on from "Not ported, because". */
export class Untranslatable extends Error {}

export function refuse(reason: string): never {
  throw new Untranslatable(reason);
}

export const primary = (text: string, type: JavaType): Code => ({ text, type, level: Level.primary });

export const operand = ({ text, level }: Code, least: number = Level.primary): string =>
  level >= least ? text : `(${text})`;

/** Where a brace would begin a block. */
export const unbraced = ({ text }: Code): string => (text.startsWith('{') ? `(${text})` : text);

export const indented = (lines: readonly string[]): string[] =>
  lines.flatMap((line) => line.split('\n')).map((line) => line && `  ${line}`);

export const braced = (head: string, body: readonly string[]): string[] =>
  body.length === 0 ? [`${head} {}`.trimStart()] : [`${head} {`.trimStart(), ...indented(body), '}'];

/** Comments keep their words and lose their margin. */
export function commentLines(comments: readonly string[]): string[] {
  return comments.flatMap((comment) =>
    comment.split('\n').map((line, index) => (index > 0 && /^\s*\*/.test(line) ? ` ${line.trim()}` : line.trim())),
  );
}

/** The level of a rule of the library, by the operators that stand outside its brackets. */
export function levelOf(rule: string): number {
  let outside = rule;
  for (let before = ''; before !== outside; )
    [before, outside] = [outside, outside.replace(/[([{][^()[\]{}]*[)\]}]/g, '')];
  const operators = outside.match(/(?<= )([-+*/%<>=!?|]+|instanceof)(?= )/g) ?? [];
  if (operators.length === 0) return /^[-!]/.test(rule) ? Level.unary : Level.primary;
  return operators.every((operator) => /^([<>]|[=!]==|instanceof)$/.test(operator)) ? Level.equality : Level.loose;
}

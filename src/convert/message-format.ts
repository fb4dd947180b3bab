/** Java's MessageFormat. */
import { javaText } from '../el/values/coerce.js';
import {
  type FormatContext,
  type Options,
  Refusal,
  type StandardDefinition,
  type TextConverter,
} from './common/definition.js';
import { lazy } from './common/lazy.js';
import { badPattern } from './common/text.js';
import { DATE_TIME_CONVERTER } from './date/converter.js';
import { DATE_STYLES } from './date/locale-data.js';
import { NUMBER_CONVERTER } from './number/converter.js';
import { isNumeric } from './number/format.js';

type Message = (args: readonly unknown[]) => string;
/** Receives an argument that is not null. */
type ArgumentFormat = (value: unknown, args: readonly unknown[]) => string;
type Fail = (problem: string) => never;

/** A quote that is never closed runs to the end, as in Java. */
const QUOTED = /''|'((?:[^']|'')*)'?/g;
const TOKEN = /'[^']*'?|[^'{}|]+|./gs;

function unquote(text: string): string {
  return text.replace(QUOTED, (_all, inner?: string) => inner?.replaceAll("''", "'") ?? "'");
}

/** Throws a PostbackError for a malformed pattern. The function that it gives takes any arguments. */
export function compileMessageFormat(pattern: string, context: Pick<FormatContext, 'locale' | 'timeZone'>): Message {
  const fail: Fail = (problem) => {
    throw badPattern('message pattern', pattern, problem);
  };
  const parts: (string | Message)[] = [];
  let pending = '';
  let depth = 0;
  for (const token of pattern.match(TOKEN) ?? []) {
    if (token === '{' && depth++ === 0) {
      parts.push(unquote(pending));
      pending = '';
    } else if (token === '}' && depth > 0 && --depth === 0) {
      parts.push(compileArgument(pending, context, fail));
      pending = '';
    } else pending += token;
  }
  if (depth > 0) fail("has a { that is never closed; write '{' for the character itself");
  parts.push(unquote(pending));
  return (args) => {
    let text = '';
    for (const part of parts) text += typeof part === 'string' ? part : part(args);
    return text;
  };
}

function compileArgument(source: string, context: FormatContext, fail: Fail): Message {
  const [, digits, type = '', style = ''] =
    /^(\d{1,4})(?:,([^,]*)(?:,(.*))?)?$/s.exec(source) ??
    fail(`has {${source}} where an argument's number belongs; write '{' for the character itself`);
  const index = Number(digits);
  const format = argumentFormat(type.trim().toLowerCase(), style, context, fail);
  return (args) => {
    if (index >= args.length) return `{${index}}`;
    const value = args[index];
    return value === null || value === undefined ? 'null' : format(value, args);
  };
}

function argumentFormat(type: string, style: string, context: FormatContext, fail: Fail): ArgumentFormat {
  const keyword = style.trim().toLowerCase();
  switch (type) {
    case '':
      return formatByValue(context);
    case 'number':
      if (keyword === 'integer') return formatWith(NUMBER_CONVERTER, { maxFractionDigits: 0 }, context);
      if (['', 'currency', 'percent'].includes(keyword))
        return formatWith(NUMBER_CONVERTER, { type: keyword }, context);
      return formatWith(NUMBER_CONVERTER, { pattern: style }, context);
    case 'date':
    case 'time': {
      const named = keyword === '' || DATE_STYLES.some((name) => name === keyword);
      const options = named ? { type, [`${type}Style`]: keyword } : { pattern: style };
      // The target type makes it format the ISO text of local values too.
      return formatWith(DATE_TIME_CONVERTER, options, { ...context, targetType: 'localDateTime' });
    }
    case 'choice':
      return formatChoice(style, context, fail);
    default:
      return fail(`has the format type "${type}", which is none of number, date, time and choice`);
  }
}

/** An argument of another kind is shown as it is: a message is often the last thing that can still be said. */
function formatWith(
  definition: StandardDefinition<TextConverter>,
  options: Options,
  context: FormatContext,
): ArgumentFormat {
  const converter = definition.create(options, context);
  return (value) => {
    try {
      return converter.format(value);
    } catch (thrown) {
      if (thrown instanceof Refusal) return String(value);
      throw thrown;
    }
  };
}

function formatByValue(context: FormatContext): ArgumentFormat {
  const number = lazy(() => formatWith(NUMBER_CONVERTER, {}, context));
  const date = lazy(() =>
    formatWith(DATE_TIME_CONVERTER, { type: 'both', dateStyle: 'short', timeStyle: 'short' }, context),
  );
  return (value, args) => {
    if (isNumeric(value)) return number()(value, args);
    return value instanceof Date ? date()(value, args) : javaText(value);
  };
}

interface Choice {
  readonly limit: number;
  readonly inclusive: boolean;
  readonly message: Message;
}

function formatChoice(style: string, context: FormatContext, fail: Fail): ArgumentFormat {
  const sources = [''];
  for (const token of style.match(TOKEN) ?? []) {
    if (token === '|') sources.push('');
    else sources[sources.length - 1] += token;
  }
  if (sources.length > 1 && sources.at(-1)?.trim() === '') sources.pop();
  const choices = sources.map((source) => parseChoice(source, context, fail));
  choices.forEach(({ limit, inclusive }, at) => {
    const before = choices[at - 1];
    const ascends = !before || limit > before.limit || (limit === before.limit && before.inclusive && !inclusive);
    if (!ascends) fail('has choices that are not in ascending order');
  });
  return (value, args) => {
    const number = Number(String(value));
    const chosen = choices.findLast(({ limit, inclusive }) => (inclusive ? number >= limit : number > limit));
    return (chosen ?? (choices[0] as Choice)).message(args);
  };
}

function parseChoice(source: string, context: FormatContext, fail: Fail): Choice {
  const [, bound = '', relation, quoted = ''] = /^([^#<≤]*)([#<≤])(.*)$/s.exec(source) ?? [];
  const limit = Number(bound.replace('∞', 'Infinity'));
  if (bound.trim() === '' || Number.isNaN(limit)) fail(`has the choice "${source}", which must start like 1# or 1<`);
  // As in Java, a choice that holds an argument is read a second time, so its quotes count twice.
  const text = unquote(quoted);
  return {
    limit,
    inclusive: relation !== '<',
    message: text.includes('{') ? compileMessageFormat(text, context) : () => text,
  };
}

import { type ElFunction, ExpressionSyntaxError } from '../../el/index.js';
import { PostbackError, type SourceLocation } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import { type Escape, escapeInScriptUrl } from '../../markup/escape.js';
import type { Libraries } from './libraries.js';
import type { ParsedText } from './parsed.js';
import { ScriptContext } from './script-context.js';

/** Namespaces by prefix. */
export type Prefixes = ReadonlyMap<string, string>;

export function parseText(
  text: string,
  location: SourceLocation,
  prefixes: Prefixes,
  libraries: Libraries,
): ParsedText {
  try {
    const { template, literal, hash, calls } = libraries.templates.parse(text);
    let functions: Map<string, ElFunction> | undefined;
    for (const { prefix, name } of calls) {
      functions ??= new Map();
      functions.set(`${prefix}:${name}`, findFunction(prefix, name, prefixes, libraries));
    }
    return { template, literal, location, hash, functions };
  } catch (thrown) {
    if (!(thrown instanceof PostbackError)) throw thrown;
    thrown.location ??= thrown instanceof ExpressionSyntaxError ? advance(location, text, thrown.offset) : location;
    throw thrown;
  }
}

export class UndeclaredPrefix extends PostbackError {
  constructor(
    readonly prefix: string,
    name: string,
  ) {
    const example = prefix === 'fn' ? ' Add xmlns:fn="jakarta.tags.functions".' : '';
    super('unknown-function', `The prefix of ${prefix}:${name} is not declared.${example}`);
  }
}

function findFunction(prefix: string, name: string, prefixes: Prefixes, libraries: Libraries): ElFunction {
  const namespace = prefixes.get(prefix);
  if (namespace === undefined) throw new UndeclaredPrefix(prefix, name);
  const { functions, explainMissing } = libraries.library(namespace) ?? {};
  const found = functions?.get(name);
  if (found) return found;
  const reason = explainMissing?.(name);
  if (reason) throw reason;
  const near = nearSpelling(name, functions?.keys() ?? []);
  const suggestion = near && `${prefix}:${near}`;
  const [, module] = /^postback\.functions\/(.+)/.exec(namespace) ?? [];
  const undeclared = functions ? '' : ' No tag library has that namespace: declare it in a *.taglib.xml.';
  const advice = module ? ` Export it from WEB-INF/functions/${module}.ts or .js.` : undeclared;
  throw new PostbackError('unknown-function', `${namespace} has no function ${name}.${advice}`, { suggestion });
}

/** Where the character at `offset` of a text stands. */
export function advance(start: SourceLocation, text: string, offset: number): SourceLocation {
  const lines = text.slice(0, offset).split('\n');
  const column = (lines.at(-1) as string).length + (lines.length > 1 ? 1 : start.column);
  return { file: start.file, line: start.line + lines.length - 1, column };
}

/** In an event handler, a value between the author's quotes must stay a string. */
export function asEventHandler(text: ParsedText): ParsedText {
  const { parts } = text.template;
  if (parts.length < 2) return text;
  const context = new ScriptContext('script');
  const scriptEscapes = parts.flatMap((part) => {
    if (typeof part !== 'string') return [context.value()];
    context.read(part);
    return [];
  });
  return { ...text, scriptEscapes };
}

/** The same for `href="javascript:..."`. */
export function asScriptUrl(text: ParsedText): ParsedText {
  const inUrl =
    (inCode: Escape): Escape =>
    (value) =>
      escapeInScriptUrl(inCode(value));
  const scriptEscapes = asEventHandler(text).scriptEscapes?.map(inUrl);
  return scriptEscapes ? { ...text, scriptEscapes } : text;
}

export const isEventHandlerName = (name: string): boolean => /^on[a-z]+$/i.test(name);

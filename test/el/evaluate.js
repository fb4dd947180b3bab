import { link, parseTemplate, STANDARD_FUNCTIONS, STATIC_CLASSES, toText } from '../../dist/el/index.js';

/** Variables are the entries of the context, a Map, unless `linked` has an Expression for the name. */
export function scopeWith(linked = {}) {
  return {
    variable: (name) =>
      Object.hasOwn(linked, name)
        ? linked[name]
        : {
            get: (variables) => variables.get(name) ?? STATIC_CLASSES.get(name) ?? null,
            set: (variables, value) => variables.set(name, value),
          },
    function: (prefix, name) => (prefix === 'fn' ? STANDARD_FUNCTIONS.get(name) : undefined),
  };
}

export const contextOf = (variables = {}) => new Map(Object.entries(variables));
export const linked = (source, scope = scopeWith()) => link(parseTemplate(`#{${source}}`), scope);
export const evaluate = (source, variables) => linked(source).get(contextOf(variables));

/** Each line is `expression => text`, or `expression => !code` for an error. `variables` gives fresh ones for each. */
export function checkLines(t, lines, variables = () => ({})) {
  for (const line of lines.trim().split(/\s*\n\s*/)) {
    const [source, expected] = line.split(/ =>(?: |$)/);
    const text = () => toText(evaluate(source, variables()));
    if (expected.startsWith('!')) t.throws(text, { code: expected.slice(1) }, line);
    else t.equal(text(), expected, line);
  }
}

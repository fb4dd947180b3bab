/** Expressions in stylesheets. One is served to everybody, so it can name resources and settings, but no request or bean. */
import type { Configuration } from '../config/configuration.js';
import { type Expression, link, parseTemplate, toText } from '../el/index.js';
import { PostbackError, toPostbackError } from '../errors/error.js';
import { Computed } from '../request/computed.js';

type UrlOf = (id: string) => string | null;

export function stylesheetEvaluator(
  { initParams }: Configuration,
  contextPath: string,
): (text: string, file: string, urlOf: UrlOf) => string {
  const externalContext = { requestContextPath: contextPath, request: { contextPath } };
  const shared = {
    request: { contextPath },
    externalContext,
    facesContext: { externalContext },
    initParam: new Map(initParams),
  };

  const evaluate = (expression: string, urlOf: UrlOf): string => {
    const variables = new Map(Object.entries({ ...shared, resource: new Computed(urlOf) }));
    const variable = (name: string): Expression<null> => {
      if (variables.has(name)) return { get: () => variables.get(name) };
      throw new PostbackError(
        'unknown-property',
        `A stylesheet can use ${[...variables.keys()].join(', ')}, but not ${name}.`,
      );
    };
    return toText(link(parseTemplate(expression), { variable, function: () => undefined }).get(null));
  };
  // Each expression is parsed alone, because a backslash means something else in the CSS around it.
  return (text, file, urlOf) =>
    text.replace(/#\{[^}]*\}/g, (expression, offset: number) => {
      try {
        return evaluate(expression, urlOf);
      } catch (thrown) {
        throw toPostbackError(thrown, {
          file,
          line: text.slice(0, offset).split('\n').length,
          column: offset - text.lastIndexOf('\n', offset),
        });
      }
    });
}

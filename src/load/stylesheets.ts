/**
 * Expressions in stylesheets. Those that name only resources and settings are the same for everybody, and are
 * evaluated once. Any other is left for the request that asks for the stylesheet, so no mistake in one fails a page.
 */
import type { Configuration } from '../config/configuration.js';
import { type Expression, link, parseTemplate, toText } from '../el/index.js';
import { PostbackError } from '../errors/error.js';
import { Computed } from '../request/computed.js';
import { type Evaluate, STYLESHEET_EXPRESSION } from '../resources/loader.js';

function needsRequest(name: string): never {
  throw new PostbackError('unknown-property', `Only a request has ${name}.`);
}

const only = (members: Readonly<Record<string, unknown>>): Computed =>
  new Computed((name) => (Object.hasOwn(members, name) ? members[name] : needsRequest(name)));

export function stylesheetEvaluator({ initParams }: Configuration, contextPath: string): Evaluate {
  const request = only({ contextPath });
  const externalContext = only({ requestContextPath: contextPath, request });
  const shared = { request, externalContext, facesContext: only({ externalContext }), initParam: new Map(initParams) };

  return (text, _file, urlOf) => {
    const variables = only({ ...shared, resource: new Computed(urlOf) });
    const variable = (name: string): Expression<null> => ({ get: () => variables.get(name) });
    return text.replace(STYLESHEET_EXPRESSION, (expression) => {
      try {
        return toText(link(parseTemplate(expression), { variable, function: () => undefined }).get(null));
      } catch (thrown) {
        if (thrown instanceof PostbackError) return expression;
        throw thrown;
      }
    });
  };
}

/** A stylesheet whose expressions read beans or scopes. It sees the session and cannot change it. */
import { standaloneLinker } from '../compiler/standalone.js';
import { toText } from '../el/index.js';
import { toPostbackError } from '../errors/error.js';
import { LineIndex } from '../files/lines.js';
import { stateRequest } from '../lifecycle/lifecycle.js';
import { detachedExchange } from '../lifecycle/to-string.js';
import { withRedactingLog } from '../request/redaction.js';
import type { PageRequest, PageResponse } from '../request/request.js';
import { STYLESHEET_EXPRESSION } from '../resources/loader.js';
import { resumable } from '../values/suspension.js';
import { evaluate } from '../view/tree/value.js';
import type { Application } from './application.js';
import { logFailure } from './error-response.js';

/** An expression that fails is logged and left as it stands, so the browser drops only the rule that holds it. */
export async function personalStylesheet(
  { services, store, compiled }: Application,
  request: PageRequest,
  file: string,
  text: string,
): Promise<PageResponse> {
  const state = await store.open(stateRequest(request, false));
  const { root } = detachedExchange(services, request, () => state.session());
  const link = services.shared.once('stylesheet linker', () => standaloneLinker(compiled.sources));
  const lines = new LineIndex(text, file);
  const results = new Map<string, string>();
  for (const { 0: expression, index } of text.matchAll(STYLESHEET_EXPRESSION)) {
    if (results.has(expression)) continue;
    try {
      const value = link(expression, lines.at(index));
      results.set(expression, toText(await resumable(() => evaluate(value, root))));
    } catch (thrown) {
      logFailure(withRedactingLog(request, services.settings.dev).log, toPostbackError(thrown, lines.at(index)), {
        view: file,
      });
      results.set(expression, expression);
    }
  }
  await state.abandon(false);
  return {
    status: 200,
    headers: {
      'content-type': 'text/css; charset=utf-8',
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
    },
    body: text.replace(STYLESHEET_EXPRESSION, (expression) => results.get(expression) as string),
  };
}

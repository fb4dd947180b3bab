import type { Pages } from '../compiler/pages.js';
import type { QueryParams } from '../request/urls.js';
import { encodeLoosely, viewUrl, withParams } from '../request/urls.js';
import { andThen, type MaybePromise } from '../values/maybe-promise.js';
import { resumable } from '../values/suspension.js';
import type { RenderOptions } from '../view/public/context.js';
import type { Cursor } from '../view/state/cursor.js';
import type { Exchange } from '../view/state/exchange.js';
import type { Component } from '../view/tree/component.js';
import type { Destination, Navigator } from '../view/tree/services.js';
import { isFirst, slot } from '../view/tree/slot.js';
import { leaveBound } from './bound.js';
import type { NavigationRules } from './navigation-rules.js';
import { merged, readOutcome, viewNamed, withOptions } from './outcomes.js';
import { announce } from './phase.js';
import { renderToString } from './to-string.js';

/** Finds where outcomes lead: by the application's rules, and otherwise to the view that they name. */
export class ViewNavigator implements Navigator {
  /** Views are compiled with the services, of which this is one, so they come later. */
  constructor(private readonly application: () => { readonly pages: Pages; readonly rules: NavigationRules }) {}

  resolve(cursor: Cursor, outcome: string | null, action?: string, source?: Component): Destination | null {
    const flows = cursor.exchange.carried?.flows;
    if (flows) return flows.resolve(cursor, outcome, action, source);
    const ruled = this.application().rules.match(cursor, outcome || null, action);
    if (!ruled) return outcome ? this.#named(cursor.exchange.viewId, outcome) : null;
    const named = this.#named('/', ruled.viewId);
    return named && withOptions(named, ruled);
  }

  url(cursor: Cursor, destination: Destination, params: QueryParams = []): string {
    const { viewId, includeViewParams, params: own, fragment } = destination;
    const { carried } = cursor.exchange;
    const given = merged(params, own, includeViewParams ? this.#viewParameters(cursor, viewId) : []);
    const all = carried ? merged(given, carried.paramsFor({ ...destination, params: given })) : given;
    return withParams(viewUrl(cursor.exchange.request, viewId), all) + (fragment ? `#${encodeLoosely(fragment)}` : '');
  }

  async renderToString({ exchange }: Cursor, file: string, options: RenderOptions): Promise<string> {
    const { services, request, scopes, store, carried } = exchange;
    const session = (): Buffer | null => scopes.sessionBytes() ?? store.session();
    const params = { ...carried?.ids, ...options.params };
    return renderToString(services, this.application().pages, request, session, file, { ...options, params });
  }

  navigate(
    cursor: Cursor,
    outcome: string | null,
    action?: string,
    alwaysRedirect = false,
    source?: Component,
  ): MaybePromise<void> {
    const { exchange } = cursor;
    if (exchange.response.isComplete) return;
    const flows = exchange.carried?.flows;
    return andThen(
      flows ? flows.follow(cursor, outcome, action, source) : resumable(() => this.resolve(cursor, outcome, action)),
      (destination) => {
        // A node's method may have answered the request itself.
        if (flows && exchange.response.isComplete) return;
        if (!destination) {
          if (outcome)
            exchange.request.log.warn(
              { code: 'unknown-outcome', view: exchange.viewId, action },
              'An outcome leads to no view',
            );
          return;
        }
        if (destination.redirect || (alwaysRedirect && destination.viewId !== exchange.viewId)) {
          // The page did not ask for a view action's redirect, so it must not cost the messages.
          if (alwaysRedirect) exchange.flash.keepMessages = true;
          return andThen(
            resumable(() => this.url(cursor, destination)),
            (url) => leave(exchange, () => exchange.response.redirectTo(url)),
          );
        }
        if (alwaysRedirect) return;
        return leave(exchange, () => {
          const shown = exchange.shownView;
          leaveBound(exchange);
          // An Ajax request that starts the same view afresh updates only what it asked for.
          exchange.enterView(
            destination.viewId,
            exchange.progress.partial && shown?.id === destination.viewId ? shown : null,
          );
          exchange.progress.skipToRender();
        });
      },
    );
  }

  #named(from: string, outcome: string): Destination | null {
    const { viewId: path, redirect, includeViewParams, params, fragment } = readOutcome(outcome);
    const viewId = viewNamed(this.application().pages, from, path);
    return viewId === undefined ? null : { viewId, redirect, includeViewParams, params, fragment };
  }

  /** One that has no value in the target's model takes that of the current view's parameter of the same name. */
  #viewParameters({ exchange: { root, viewId: current } }: Cursor, viewId: string): QueryParams {
    const wanted = this.#parametersOf(root, viewId);
    const own =
      viewId !== current && wanted.some(([, value]) => value === null) ? this.#parametersOf(root, current) : [];
    return wanted.flatMap(([name, value]) => {
      const text = value ?? own.find(([other]) => other === name)?.[1] ?? null;
      return text === null ? [] : [[name, text] as const];
    });
  }

  #parametersOf(root: Cursor, viewId: string): (readonly [name: string, value: string | null])[] {
    const page = this.application().pages.get(viewId);
    if (!page.hasMetadata) return [];
    const { components } = page.viewFor(root, { metadataOnly: true, withoutEffects: true });
    return components.map(({ processor }) => processor?.asParameter?.(root)).filter((parameter) => !!parameter);
  }
}

const LEFT_VIEWS = slot('request', () => new Set<string>());

/** The listeners hear of it while the view's beans still exist, and only once if one of them navigates. */
function leave(exchange: Exchange, go: () => void): MaybePromise<void> {
  const isHeard = exchange.view?.listening.length && isFirst(exchange.slot(LEFT_VIEWS), exchange.viewId);
  return andThen(isHeard ? announce(exchange, 'preDestroyViewMap') : undefined, () => {
    exchange.scopes.noteEndOf('view');
    go();
  });
}

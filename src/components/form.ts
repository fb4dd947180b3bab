/** The element of a form. */
import { escapeHtml } from '../markup/escape.js';
import { viewUrl, withParams } from '../request/urls.js';
import { element, type OwnAttributes } from '../view/html/element.js';
import type { Cursor } from '../view/state/cursor.js';
import type { Component } from '../view/tree/component.js';
import { computed } from '../view/tree/value.js';
import type { Write, Writer } from '../view/tree/writer.js';

function standardField(
  { services, progress }: Cursor['exchange'],
  name: string,
  number: number,
  value: string,
): string {
  // A form in an update cannot know its number in the page, and two elements must not share an id.
  const id = progress.partial ? '' : ` id="j_id1${services.configuration.separator}jakarta.faces.${name}:${number}"`;
  return `<input type="hidden" name="jakarta.faces.${name}"${id} value="${value}" autocomplete="off" />`;
}

function actionOf({ exchange: { request, viewId, carried } }: Cursor): string {
  const url = viewUrl(request, viewId);
  return carried ? withParams(url, carried.paramsFor({ viewId, params: [] })) : url;
}

function stateFields({ exchange }: Cursor): string {
  const number = exchange.rendering.countForm();
  const windowId = exchange.carried?.windowId;
  const viewState = standardField(exchange, 'ViewState', number, exchange.services.stateMarker);
  const state = windowId ? viewState + standardField(exchange, 'ClientWindow', number, windowId) : viewState;
  if (exchange.viewState.query === '') return state;
  // With this, an expired view can be shown again as it was first asked for.
  return `<input type="hidden" name="faces.query" value="${escapeHtml(exchange.viewState.query)}" />${state}`;
}

/** The element, with the fields that make its submission a postback. */
export function writeForm(out: Writer, component: Component, own: OwnAttributes, content?: Write): void {
  const id = component.clientIdValue;
  const action = { always: computed(actionOf) };
  element(out, component, 'form', { id, name: id, method: 'post', action, 'data-faces-form': '', ...own }, () => {
    out
      .markup('<input type="hidden" name="')
      .clientId(component)
      .markup('" value="')
      .clientId(component)
      .markup('" />');
    content?.(out);
    out.relocated(component.view, 'form').dynamic(stateFields);
  });
}

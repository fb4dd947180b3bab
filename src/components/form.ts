/** The element of a form. */
import { escapeHtml } from '../markup/escape.js';
import { viewUrl } from '../request/urls.js';
import { element, type OwnAttributes } from '../view/html/element.js';
import type { Cursor } from '../view/state/cursor.js';
import type { Component } from '../view/tree/component.js';
import { computed } from '../view/tree/value.js';
import type { Write, Writer } from '../view/tree/writer.js';

function stateFields({ exchange }: Cursor): string {
  const id = `j_id1${exchange.services.configuration.separator}jakarta.faces.ViewState`;
  const number = exchange.rendering.countForm();
  // A form in an update cannot know its number in the page, and two elements must not share an id.
  const named = exchange.progress.partial ? '' : ` id="${id}:${number}"`;
  const state = `<input type="hidden" name="jakarta.faces.ViewState"${named} value="${exchange.services.stateMarker}" autocomplete="off" />`;
  if (exchange.viewState.query === '') return state;
  // With this, an expired view can be shown again as it was first asked for.
  return `<input type="hidden" name="faces.query" value="${escapeHtml(exchange.viewState.query)}" />${state}`;
}

/** The element, with the fields that make its submission a postback. */
export function writeForm(out: Writer, component: Component, own: OwnAttributes, content?: Write): void {
  const id = component.clientIdValue;
  const action = { always: computed(({ exchange }) => viewUrl(exchange.request, exchange.viewId)) };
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

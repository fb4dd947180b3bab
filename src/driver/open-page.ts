/**
 * What a browser knows of the page that it shows: which controls there are, what stands in them, and what they send.
 * The view state does not hold that, and the next request may compute something else, so it travels in the handle.
 */

import type { ViewAddress } from '../compiler/pages.js';
import { toText } from '../el/index.js';
import type { PageChange } from '../request/additions.js';
import type { Severity } from '../request/messages.js';
import type { PendingResponse } from '../request/response.js';
import type { QueryParams } from '../request/urls.js';
import { ajaxOptions } from '../view/html/behaviors.js';
import { parametersOf } from '../view/html/parameter-tags.js';
import type { Exchange, Rendered } from '../view/state/exchange.js';
import type { Target } from '../view/state/locate.js';
import type { Component } from '../view/tree/component.js';
import { evaluate } from '../view/tree/value.js';
import {
  behaviorsOf,
  type CommandDescription,
  type CommandKind,
  describeForms,
  type FieldDescription,
  type FieldKind,
  type FieldValue,
  type FormDescription,
  shownText,
} from './forms.js';

export interface OpenPage extends ViewAddress {
  /** The hidden field. Absent when the page has no form. */
  readonly field?: string | undefined;
  readonly query: string;
  /** The Accept-Language in which it was written, and in which its numbers must be read. */
  readonly language: string | undefined;
  readonly forms: readonly OpenForm[];
  /** Present when it was rendered with a model. */
  readonly unfinished?: Unfinished | undefined;
}

export interface OpenForm {
  readonly id: string;
  readonly fields: readonly OpenField[];
  readonly commands: readonly OpenControl[];
}

/** Whatever has its usual value is left out. */
export interface OpenControl {
  readonly id: string;
  readonly kind: FieldKind | CommandKind;
  readonly disabled?: true | undefined;
  readonly params?: QueryParams | undefined;
  readonly behaviors?: readonly (readonly [event: string, execute: string, resetValues: boolean])[] | undefined;
  /** What a button sends under its own name. */
  readonly caption?: string | undefined;
}

export interface OpenField extends OpenControl {
  /** Absent when nothing is to be sent, so that the model keeps its value. */
  readonly value?: FieldValue | undefined;
  /** It is a radio group, whose name is no component's id. */
  readonly isGroup?: true | undefined;
}

export interface ShownForms {
  readonly described: FormDescription[];
  readonly open: OpenForm[];
}

/** `entered` is what stood in the fields before. As in a browser, it stays where an update does not reach. */
export function shownForms(
  exchange: Exchange,
  { updates }: Rendered,
  entered: ReadonlyMap<string, FieldValue>,
): ShownForms {
  const targets = new Map<string, Target>();
  const targetOf = ({ clientId }: { clientId: string }): Target => targets.get(clientId) as Target;
  const updated = updates && new Set(updates.map(([id]) => id));
  const asItStands = (field: FieldDescription): FieldDescription => {
    const value = entered.get(field.clientId);
    const stays = updated && value !== undefined && !isUpdated(targetOf(field), updated);
    return stays && field.kind !== 'password' ? { ...field, value } : field;
  };
  const described = describeForms(exchange, targets).map((form) => ({ ...form, fields: form.fields.map(asItStands) }));
  const open = described.map(({ clientId, fields, commands }) => ({
    id: clientId,
    fields: fields.map((field) => openField(field, targetOf(field))),
    commands: commands.map((command) => openControl(command, targetOf(command))),
  }));
  return { described, open };
}

export function valuesIn(forms: readonly OpenForm[]): Map<string, FieldValue> {
  return new Map(forms.flatMap(({ fields }) => fields.map(({ id, value }) => [id, value ?? null] as const)));
}

function isUpdated({ component, cursor }: Target, updated: ReadonlySet<string>): boolean {
  if (updated.has('jakarta.faces.ViewBody') || updated.has('jakarta.faces.ViewRoot')) return true;
  for (let at: Component | null = component; at; at = at.parent) if (updated.has(at.clientId(cursor))) return true;
  return false;
}

function openControl({ clientId, kind, disabled }: FieldDescription | CommandDescription, target: Target): OpenControl {
  const { component, cursor } = target;
  const behaviors = behaviorsOf(target).map((behavior) => {
    const sent = evaluate(ajaxOptions(component, behavior), cursor) as { execute?: string; resetValues?: boolean };
    return [behavior.event, sent.execute ?? '', sent.resetValues ?? false] as const;
  });
  const params = evaluate(parametersOf(component, true), cursor) as QueryParams;
  return {
    id: clientId,
    kind,
    disabled: disabled || undefined,
    params: params.length > 0 ? params : undefined,
    behaviors: behaviors.length > 0 ? behaviors : undefined,
    caption: kind === 'button' ? toText(evaluate(component.phaseAttribute('value'), cursor)) : undefined,
  };
}

function openField(field: FieldDescription, target: Target): OpenField {
  const { component, cursor } = target;
  return {
    ...openControl(field, target),
    value: field.kind === 'file' || keepsPassword(field, target) ? undefined : field.value,
    isGroup: field.clientId !== component.clientId(cursor) || undefined,
  };
}

/** A browser would send a redisplayed password back. It is not kept here, and an empty text would erase it. */
function keepsPassword({ kind, required }: FieldDescription, target: Target): boolean {
  const { component, cursor } = target;
  if (kind !== 'password' || required) return false;
  const isShown = !('redisplay' in component.type.attributes) || component.phaseFlag('redisplay')(cursor);
  return isShown && shownText(target) !== '';
}

export interface ReportedMessage {
  readonly clientId: string | null;
  readonly severity: Severity;
  readonly summary: string;
  readonly detail: string;
}

export interface KeptAdditions {
  readonly scripts: readonly string[];
  readonly changes: readonly PageChange[];
  readonly callbackParams: readonly (readonly [name: string, json: string])[];
}

export interface Unfinished {
  readonly messages: readonly ReportedMessage[];
  readonly typed: readonly (readonly [clientId: string, submitted: unknown, failed: boolean])[];
  readonly failed: boolean;
  readonly response?: Pick<PendingResponse, 'status' | 'headers'>;
  /** The last one that was recorded, for navigation rules with `from-action`. */
  readonly action: string | undefined;
  readonly ajax: { readonly prefix: string; readonly render: string[]; readonly scripts: string[] } | undefined;
  /** What application code has added to the response, besides the scripts of an Ajax one. */
  readonly additions?: KeptAdditions | undefined;
  /** For a relay: the Set-Cookie headers that the browser has yet to get. */
  readonly cookies?: readonly string[] | undefined;
}

import type { Page } from '../compiler/page.js';
import { toBoolean, toText } from '../el/index.js';
import { viewAction, viewParam } from '../tags/core/metadata.js';
import type { MaybePromise } from '../values/maybe-promise.js';
import { resumable } from '../values/suspension.js';
import type { Cursor } from '../view/state/cursor.js';
import type { Component } from '../view/tree/component.js';
import type { ComponentTag } from '../view/tree/tag.js';
import { evaluate } from '../view/tree/value.js';

/** A view's f:metadata. `value` and `action` are as written. */
export interface ViewMetadata {
  readonly parameters: { readonly name: string; readonly required: boolean; readonly value: string | null }[];
  readonly actions: { readonly action: string; readonly onPostback: boolean }[];
}

/** No parameter is decoded, and no action runs. */
export function metadataOf(page: Page, root: Cursor): MaybePromise<ViewMetadata> {
  const read = (component: Component, name: string): unknown => evaluate(component.writtenAttribute(name), root);
  const written = ({ attributes }: Component, name: string): string | null => attributes.get(name)?.origin.text ?? null;
  return resumable(() => {
    const { components } = page.viewFor(root, { metadataOnly: true });
    const uses = (tag: ComponentTag): Component[] => components.filter(({ type }) => type === tag);
    return {
      parameters: uses(viewParam).map((parameter) => ({
        name: toText(read(parameter, 'name')),
        required: toBoolean(read(parameter, 'required')),
        value: written(parameter, 'value'),
      })),
      actions: uses(viewAction).map((action) => ({
        action: written(action, 'action') ?? '',
        onPostback: toBoolean(read(action, 'onPostback')),
      })),
    };
  });
}

import type { Page } from '../compiler/page.js';
import { toBoolean, toText } from '../el/index.js';
import { standardTag } from '../tags/custom/toolkit.js';
import type { MaybePromise } from '../values/maybe-promise.js';
import { resumable } from '../values/suspension.js';
import type { Component } from '../view/component.js';
import type { Row } from '../view/row.js';
import { evaluate } from '../view/value.js';

/** A view's f:metadata. `value` and `action` are as written. */
export interface ViewMetadata {
  readonly parameters: { readonly name: string; readonly required: boolean; readonly value: string | null }[];
  readonly actions: { readonly action: string; readonly onPostback: boolean }[];
}

/** No parameter is decoded, and no action runs. */
export function metadataOf(page: Page, root: Row): MaybePromise<ViewMetadata> {
  const read = (component: Component, name: string): unknown => evaluate(component.declared(name), root);
  const written = ({ attributes }: Component, name: string): string | null => attributes.get(name)?.origin.text ?? null;
  return resumable(() => {
    const { components } = page.viewFor(root, { metadataOnly: true });
    const uses = (name: string): Component[] => components.filter(({ type }) => type === standardTag(name).original);
    return {
      parameters: uses('f:viewParam').map((parameter) => ({
        name: toText(read(parameter, 'name')),
        required: toBoolean(read(parameter, 'required')),
        value: written(parameter, 'value'),
      })),
      actions: uses('f:viewAction').map((action) => ({
        action: written(action, 'action') ?? '',
        onPostback: toBoolean(read(action, 'onPostback')),
      })),
    };
  });
}

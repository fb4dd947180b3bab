import { page, serveApp } from '../support/application.js';
import { inBothModes as inEachMode } from '../support/modes.js';

export const NAMESPACE = 'urn:test';

/** `tags` gives each tag's component type, or its type and its renderer type. */
export function taglib(tags) {
  const declarations = Object.entries(tags).map(([name, types]) => {
    const [type, renderer] = [types].flat();
    const rendererType = renderer ? `<renderer-type>${renderer}</renderer-type>` : '';
    return `<tag><tag-name>${name}</tag-name><component><component-type>${type}</component-type>${rendererType}</component></tag>`;
  });
  return `<facelet-taglib><namespace>${NAMESPACE}</namespace>${declarations.join('')}</facelet-taglib>`;
}

/** A page that knows those tags by the prefix `x`. */
export const pageWithTags = (body) => page(body).replace('<html ', `<html xmlns:x="${NAMESPACE}" `);

export const errorsOf = ({ application }) => application.compiled.errors.map((error) => error.describe());

/** Runs `check` against the application with its state in tokens, and again with it in Redis. */
export async function inBothModes(t, files, check, settings = {}) {
  await inEachMode(t, 'state', async (t, mode) => {
    const app = await serveApp(t, files, { ...settings, ...mode });
    t.strictSame(errorsOf(app), []);
    await check(t, app);
  });
}

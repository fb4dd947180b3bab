/** Files and pictures that beans make. They travel inside the response that asked for them, so no other browser can get them. */

import type { Readable } from 'node:stream';
import {
  addListener,
  attachedAttribute,
  badAttribute,
  behaviorTag,
  COMPONENT,
  type Component,
  type ComponentTag,
  type Cursor,
  computed,
  element,
  evaluate,
  html,
  noteRequestTargets,
  own,
  POINTER_AND_KEYS,
  parameterPairs,
  remember,
  requestOptions,
  required,
  sourceUrl,
  UNIVERSAL,
  type Value,
} from '../../library/index.js';
import { ignored, type WidgetTag } from '../core/index.js';
import type { StreamedContent } from './types.js';

/** Such content is held in memory, as text, until the response has gone. */
const MAX_EMBEDDED_BYTES = 16 * 1024 * 1024;

const isStreamed = (value: unknown): value is StreamedContent =>
  typeof value === 'object' && value !== null && 'content' in value;

async function contentOf(
  { content }: StreamedContent,
  component: Component,
  cursor: Cursor,
): Promise<string | Uint8Array | Readable> {
  return typeof content === 'function' ? content(Object.fromEntries(parameterPairs(component).get(cursor))) : content;
}

async function base64Of(content: string | Uint8Array | Readable, advice: string): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of typeof content === 'string' || content instanceof Uint8Array ? [content] : content) {
    const bytes = Buffer.from(chunk);
    chunks.push(bytes);
    size += bytes.length;
    if (size > MAX_EMBEDDED_BYTES)
      throw badAttribute(`Content of more than 16 MB cannot travel inside a response. ${advice}`);
  }
  return Buffer.concat(chunks).toString('base64');
}

/** Has the browser save a file. A full request is answered with it, and an Ajax response carries it to client/download.ts. */
export async function sendFile(
  file: StreamedContent,
  command: Component,
  cursor: Cursor,
  inline = false,
): Promise<void> {
  const { context } = cursor;
  const { name, type, size } = file;
  const content = await contentOf(file, command, cursor);
  if (!context.ajax) return context.download({ content, name, type, size, inline });
  const base64 = await base64Of(content, 'Set ajax="false" on the command.');
  context.addCallbackParam('primefaces.download', { name, type, base64 });
}

export const fileDownload: WidgetTag = {
  kind: 'attached',
  description: 'Has its command send a file, after the action listeners.',
  attributes: { ...required('value'), ...own('contentDisposition for'), ...ignored('monitorKey store') },
  holder: 'actionSource',
  bundles: ['files'],
  attach(component, attachment) {
    const [value, disposition] = ['value', 'contentDisposition'].map((name) =>
      attachedAttribute(attachment, name, component),
    ) as [Value, Value];
    addListener(component, 'action', async (_event, cursor) => {
      const file = await evaluate(value, cursor);
      if (file === null || file === undefined) return;
      if (!isStreamed(file))
        throw badAttribute('The value of p:fileDownload must have a `content`, and may have a `name` and a `type`.');
      await sendFile(file, component, cursor, evaluate(disposition, cursor) === 'inline');
    });
  },
};

/** The type of a picture that came as bare bytes, by how they start in base64. */
const SIGNATURES = {
  iVBOR: 'image/png',
  '/9j/': 'image/jpeg',
  R0lG: 'image/gif',
  UklG: 'image/webp',
  PHN2Z: 'image/svg+xml',
  PD94b: 'image/svg+xml',
};

async function dataUrl(found: unknown, component: Component, cursor: Cursor): Promise<string | null> {
  const given = await found;
  if (given === null || given === undefined) return null;
  const picture = isStreamed(given) ? given : ({ content: given } as StreamedContent);
  const base64 = await base64Of(await contentOf(picture, component, cursor), 'Serve the picture from a route.');
  const type = picture.type ?? Object.entries(SIGNATURES).find(([start]) => base64.startsWith(start))?.[1] ?? '';
  return `data:${type};base64,${base64}`;
}

export const graphicImage: ComponentTag = {
  kind: 'component',
  description: 'A picture: a resource, an address, or content that a bean makes.',
  attributes: {
    ...COMPONENT,
    ...UNIVERSAL,
    ...POINTER_AND_KEYS,
    ...html('alt height ismap longdesc usemap width'),
    ...own('library name url value'),
    ...ignored('cache stream dataURI lastModified type'),
  },
  events: {},
  render(component, out) {
    const value = component.attribute('value');
    const isContent = (found: unknown): boolean =>
      typeof found === 'object' && found !== null && !(found instanceof URL);
    const usual = sourceUrl(component);
    const address = (cursor: Cursor): string | null | Promise<string | null> => {
      const found = evaluate(value, cursor);
      return isContent(found) ? dataUrl(found, component, cursor) : usual.get(cursor);
    };
    const src = value.constant
      ? usual
      : computed((cursor) => remember(component, cursor, 'src', () => address(cursor)), value);
    element(out, component, 'img', { src, alt: { always: component.attribute('alt') } });
  },
};

export const printer: WidgetTag = {
  ...behaviorTag({
    description: 'Has its command print one component, or else the page.',
    attributes: { ...own('target'), ...ignored('configuration for title') },
    behavior(attribute, component) {
      noteRequestTargets(component, { render: attribute('target') });
      return { handler: 'print', data: requestOptions(component, { render: attribute('target') }) };
    },
  }),
  bundles: ['files'],
};

/** What a developer is shown of a failure. */
import { realpathSync } from 'node:fs';
import { formatLocation, type PostbackError, type SourceLocation } from '../errors/error.js';
import { excerpt, textOf } from '../files/excerpt.js';
import type { Manifest } from '../files/manifest.js';
import type { Failure } from '../lifecycle/lifecycle.js';
import { escapeHtml } from '../markup/escape.js';
import type { PageRequest } from '../request/request.js';
import { code, pre, styleLink } from './markup.js';

const LINES_AROUND = 3;
const AFTER_ACTION =
  'An action or a listener had run. What it saved elsewhere is kept, but its changes to the view, the session and the flash are not.';

export function errorDocument(request: PageRequest, { code: name }: PostbackError, details: string): string {
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${name}</title>`;
  return `<!DOCTYPE html>\n<html lang="en"><head>${head}${styleLink(request)}</head><body class="postback-dev"><main>${details}</main></body></html>\n`;
}

export function errorDetails(manifest: Manifest, request: PageRequest, { error, exchange }: Failure): string {
  const { location, chain, expression, cause } = error;
  const facts = [
    ['Expression', expression && /[#$]\{/.test(expression) ? expression : undefined],
    ['Phase', exchange?.progress.phase],
    ['View', exchange?.viewId ?? request.viewId],
  ].flatMap(([name, value]) => (value ? `<tr><th scope="row">${name}</th><td>${code(value)}</td></tr>` : []));
  const stack = cause instanceof Error ? (cause.stack ?? '') : '';
  const thrownAt = placeInApplication(manifest, stack);
  const section = (title: string, places: readonly SourceLocation[], around: number): string =>
    places.length === 0 ? '' : `<h2>${title}</h2>${places.map((place) => source(manifest, place, around)).join('')}`;
  return [
    `<p class="code">${error.code}</p><h1>${escapeHtml(error.message)}</h1><table>${facts.join('')}</table>`,
    error.isAfterAction ? `<p>${AFTER_ACTION}</p>` : '',
    section('Source', location ? [location] : [], LINES_AROUND),
    section('Thrown in', thrownAt && thrownAt.file !== location?.file ? [thrownAt] : [], LINES_AROUND),
    section('Reached through these templates and composites, innermost first', chain, 0),
    stack && `<details><summary>Stack</summary>${pre(stack)}</details>`,
  ].join('');
}

function source(manifest: Manifest, place: SourceLocation, around: number): string {
  const lines = pre(excerpt(textOf(manifest, place.file), place, around));
  const marked =
    around === 0 ? lines : lines.replace(new RegExp(`(?<=^|>) *${place.line} \\|.*`, 'm'), '<mark>$&</mark>');
  return `<p>${code(formatLocation(place).slice(1))}</p>${marked}`;
}

/** The innermost frame that is in one of the application's files. */
function placeInApplication(manifest: Manifest, stack: string): SourceLocation | undefined {
  const root = stack && realpathSync(manifest.root);
  for (const [, disk = '', line] of stack.matchAll(
    /^\s+at (?:.*? \()?(?:file:\/\/)?(.+?)(?:\?[\w-]+)?:(\d+):\d+\)?$/gm,
  )) {
    const file = disk.slice(root.length).replaceAll('\\', '/');
    if (!disk.startsWith(root) || !manifest.has(file)) continue;
    // Stripping types keeps lines but not columns, so the caret goes to the start of the statement.
    const text = textOf(manifest, file).split('\n')[Number(line) - 1] ?? '';
    return { file, line: Number(line), column: Math.max(0, text.search(/\S/)) + 1 };
  }
  return undefined;
}

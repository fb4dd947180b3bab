/** Files that are never compiled as views, but whose mistakes show in the browser. */
import { parseTemplate } from '../el/index.js';
import { toPostbackError } from '../errors/error.js';
import { textOf } from '../files/excerpt.js';
import { LineIndex } from '../files/lines.js';
import { packageFolder } from '../files/packages.js';
import { STYLESHEET_EXPRESSION } from '../resources/loader.js';
import { type Finding, finding } from './finding.js';
import type { Project } from './project.js';

export function fileFindings({ compiled: { sources }, outlines }: Project): Finding[] {
  const used = new Set(outlines.map(({ path }) => path));
  return [...sources.manifest.paths()].flatMap((file) => {
    if (packageFolder(file) || used.has(file)) return [];
    if (/\/(resources|contracts)\/.*\.css$/.test(file)) return ofStylesheet(file, textOf(sources.manifest, file));
    if (!/\.xhtml$/i.test(file)) return [];
    const message = `${file} is not served, because the ending of a view is .xhtml in small letters.`;
    return finding('warning', { code: 'not-found', message, location: { file, line: 1, column: 1 } });
  });
}

/** Only the first, because a stylesheet that was made from Sass may have hundreds. */
function ofStylesheet(file: string, text: string): Finding[] {
  for (const { 0: expression, index } of text.matchAll(STYLESHEET_EXPRESSION)) {
    try {
      parseTemplate(expression);
    } catch (thrown) {
      return [finding('warning', toPostbackError(thrown, new LineIndex(text, file).at(index)))];
    }
  }
  return [];
}

/** Bean modules that load, but that pages cannot reach, or whose declarations have no effect. */
import type { BeanDefinition } from '../beans/definitions.js';
import { isImplicitName } from '../compiler/link/variables.js';
import { textOf } from '../files/excerpt.js';
import type { Manifest } from '../files/manifest.js';
import { BeanMembers } from './bean-class.js';
import { type Finding, finding } from './finding.js';

const NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
const INSTANCE_SCOPE =
  /(?<!(?:static|const|let|var)\s+(?:\w+\s+)*|\.)\bscope\s*=\s*['"](?:view|session|application)['"]/;

export function beanFindings({ name, file, type }: BeanDefinition, manifest: Manifest): Finding[] {
  if (!type) return [];
  const text = textOf(manifest, file);
  const warn = (message: string, offset = 0, near?: string): Finding => {
    const lines = text.slice(0, Math.max(0, offset)).split('\n');
    const location = { file, line: lines.length, column: (lines.at(-1) as string).length + 1 };
    return finding('warning', { code: 'bad-module', message, location }, near);
  };
  const found: Finding[] = [];
  if (isImplicitName(name)) found.push(warn(`#{${name}} is an implicit object, and hides this bean. Rename the file.`));
  if (!NAME.test(name))
    found.push(warn(`A bean has the name of its file, and no expression can say ${name}. Rename the file.`));

  const members = new BeanMembers(type);
  const scopeAt = 'scope' in type || !members.hasProperty('scope') ? -1 : text.search(INSTANCE_SCOPE);
  if (scopeAt >= 0) found.push(warn('This bean lasts for one request, because its scope is not static.', scopeAt));
  for (const property of Object.keys((type as { types?: object }).types ?? {})) {
    const near = members.hasProperty(property) ? undefined : members.nearProperty(property);
    const message = `static types names ${property}, which is no property of the bean.`;
    if (near) found.push(warn(message, text.indexOf(property, text.search(/\btypes\b/)), near));
  }
  return found;
}

/** For a bean that does not exist: a module that was probably meant to be it. */
export function whyNoBean(name: string, manifest: Manifest): string {
  const isNamed = (path: string): boolean => /([^/]+)\.[cm]?[jt]s$/.exec(path)?.[1] === name;
  const file = [...manifest.paths()].find((path) => /\/beans\//i.test(path) && isNamed(path));
  if (file === undefined) return '';
  return /^\/WEB-INF\/beans\/[^/]+$/.test(file)
    ? ` ${file} has no default export.`
    : ` To be a bean, ${file} must lie directly in /WEB-INF/beans.`;
}

/** A report as a person or a program reads it. */
import { join } from 'node:path';
import { excerpt, textOf } from '../files/excerpt.js';
import type { Report } from './check.js';
import type { Finding } from './finding.js';
import type { Shape } from './shapes.js';

export function asJson({ findings }: Report): string {
  const rows = findings.map(({ location: { file, line, column }, severity, code, message }) => {
    return { file: file.slice(1), line, column, severity, code, message };
  });
  return JSON.stringify(rows, null, 2);
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** `folder` is the application's folder as the person named it, so that a terminal can open each place. */
export function asText(report: Report, folder: string): string {
  const { findings, manifest, fileCount } = report;
  const texts = new Map<string, string>();
  const describe = ({ location, severity, code, message }: Finding): string => {
    const { file, line, column } = location;
    if (!texts.has(file)) texts.set(file, textOf(manifest, file));
    const shown = excerpt(texts.get(file) as string, location).replace(/^(?=.)/gm, '  ');
    return `${join(folder, file)}:${line}:${column} ${severity} ${code}: ${message}\n${shown}`.trimEnd();
  };
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const total = `Checked ${counted(fileCount, 'file')}: ${counted(errors, 'error')}, ${counted(findings.length - errors, 'warning')}.`;
  return [...findings.map(describe), total, ...migration(report)].join('\n\n');
}

function migration({ missingBeans, missingMembers, libraries }: Report): string[] {
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [[title, ...lines].join('\n  ')] : [];
  const libraryLines = [...libraries].map(([namespace, elements]) => {
    const counts = new Map<string, number>();
    for (const { name } of elements) counts.set(name, (counts.get(name) ?? 0) + 1);
    const tags = [...counts].sort(([, a], [, b]) => b - a).map(([name, count]) => `${name} ${count}`);
    const files = new Set(elements.map(({ location }) => location.file)).size;
    return `${namespace}: ${counted(elements.length, 'element')} in ${counted(files, 'file')} (${tags.join(', ')})`;
  });
  return [
    ...section(
      'Beans that the pages use and that do not exist (--write-beans writes skeletons):',
      listed(missingBeans),
    ),
    ...section('Members that the pages use and that their beans lack:', listed(missingMembers)),
    ...section('Third-party tag libraries, whose elements are sent as plain markup:', libraryLines),
  ];
}

function listed(beans: ReadonlyMap<string, Shape>): string[] {
  const namesOf = ({ properties, methods }: Shape): string[] => [
    ...properties.keys(),
    ...[...methods.keys()].map((name) => `${name}()`),
  ];
  return [...beans].map(([name, shape]) => `${name}: ${namesOf(shape).sort().join(', ')}`).sort();
}

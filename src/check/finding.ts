import type { ErrorCode } from '../errors/catalogue.js';
import { formatLocation, type SourceLocation, type Warning } from '../errors/error.js';

/** What fails or misbehaves when it is served is an error. A slip that is served all the same is a warning. */
export type Severity = 'error' | 'warning';

export interface Finding {
  readonly location: SourceLocation;
  readonly severity: Severity;
  readonly code: ErrorCode;
  readonly message: string;
}

const NO_FILE: SourceLocation = { file: '/', line: 1, column: 1 };

export function finding(severity: Severity, { code, message, location = NO_FILE }: Warning, near?: string): Finding {
  return { location, severity, code, message: near ? `${message} Did you mean ${near}?` : message };
}

export const hasSuggestion = ({ message }: Warning): boolean => message.includes(' Did you mean ');

/** In the order of files and lines. A file that many views use has each of its findings once, at its worst. */
export function inOrder(findings: readonly Finding[]): Finding[] {
  const distinct = new Map<string, Finding>();
  for (const found of findings) {
    const key = `${formatLocation(found.location)} ${found.code} ${found.message.replace(/ Did you mean .*/, '')}`;
    if (distinct.get(key)?.severity !== 'error') distinct.set(key, found);
  }
  return [...distinct.values()].sort(
    ({ location: a }, { location: b }) => a.file.localeCompare(b.file, 'en') || a.line - b.line || a.column - b.column,
  );
}

/** Writes docs/reference/errors.md from the catalogue in dist/. The groups are the comments of its source. */
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ERRORS } from '../dist/errors/catalogue.js';

export const ERROR_REFERENCE = fileURLToPath(new URL('../docs/reference/errors.md', import.meta.url));

const INTRODUCTION = `# Errors

<!-- Written by \`npm run docs\` from src/errors/catalogue.ts. -->

Every error and warning has a code, which appears in the log, in \`postback check\` and in the JSON API. Codes are stable,
and messages are not. "Status" is given where a request that fails with the code is answered with something other than
500. A visitor is never told the code or the message of a mistake in the application, except in
[development mode](../guides/development.md).`;

function row(code) {
  const { status, meaning } = ERRORS[code];
  return `| \`${code}\` | ${status === 500 ? '' : status} | ${meaning.replaceAll('|', '\\|')} |`;
}

export function errorReference() {
  const source = readFileSync(new URL('../src/errors/catalogue.ts', import.meta.url), 'utf8');
  const groups = source
    .slice(source.indexOf('export const ERRORS'))
    .split(/^ {2}\/\/ /m)
    .slice(1);
  const sections = groups.flatMap((group) => {
    const codes = [...group.matchAll(/^ {2}'?([a-z-]+)'?:/gm)].map(([, code]) => code);
    const table = ['| Code | Status | Meaning |', '| --- | --- | --- |', ...codes.map(row)].join('\n');
    return codes.length > 0 ? [`## ${group.split(/\r?\n/)[0]}`, table] : [];
  });
  return `${[INTRODUCTION, ...sections].join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(ERROR_REFERENCE, errorReference());

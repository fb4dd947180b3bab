import { execFile } from 'node:child_process';
import { checkApplication } from '../../dist/check/check.js';
import { asJson } from '../../dist/check/format.js';
import { CLI } from '../support/application.js';
import { makeFolder } from '../support/folder.js';

/** The findings as `--json` gives them. `of(file)` lists those of one file as `line severity code`. */
export async function check(t, files) {
  const findings = JSON.parse(asJson(await checkApplication(makeFolder(t, files))));
  const inFile = (file) => findings.filter((found) => found.file === file);
  return {
    findings,
    of: (file) => inFile(file).map(({ line, severity, code }) => `${line} ${severity} ${code}`),
    at: (file, line) => inFile(file).find((found) => found.line === line),
  };
}

export function postback(args, { cwd, env } = {}) {
  return new Promise((resolve) => {
    const options = { cwd, env: { PATH: process.env.PATH, ...env } };
    execFile(process.execPath, [CLI, ...args], options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

export const lines = (...all) => all.join('\n');

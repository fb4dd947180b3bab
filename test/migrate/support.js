import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadXmlParser } from '../../dist/files/libxml.js';
import { migrate } from '../../dist/migrate/migrate.js';
import { findProject } from '../../dist/migrate/project.js';
import { makeFolder, writeFiles } from '../support/folder.js';
import { OWN_TYPES, typeErrors } from '../support/types.js';

const IMPORTS =
  `java.util java.math java.io jakarta.inject jakarta.annotation jakarta.enterprise.context jakarta.faces.context
  jakarta.faces.application jakarta.faces.component jakarta.faces.convert jakarta.faces.validator jakarta.faces.event
  jakarta.validation.constraints jakarta.servlet jakarta.servlet.http`.replace(/(\S+)\s*/g, 'import $1.*; ');

/** A Maven project's files. `classes` are by name, in the package `shop`, with the usual imports. */
export function maven(classes, web = {}) {
  return Object.fromEntries([
    ['src/main/webapp/WEB-INF/web.xml', '<web-app/>'],
    ...Object.entries(classes).map(([name, text]) => [
      `src/main/java/shop/${name}.java`,
      `package shop; ${IMPORTS}\n${text}`,
    ]),
    ...Object.entries(web).map(([path, text]) => [`src/main/webapp/${path}`, text]),
  ]);
}

export async function migrated(t, files) {
  const folder = typeof files === 'string' ? files : makeFolder(t, files);
  await loadXmlParser();
  const project = findProject(folder);
  const inWebInf = (path) => join(project.webRoot, 'WEB-INF', path);
  return {
    ...(await migrate(project, () => {})),
    folder,
    root: project.webRoot,
    has: (path) => existsSync(inWebInf(path)),
    read: (path) => readFileSync(inWebInf(path), 'utf8'),
    typeErrors() {
      const options = {
        target: 'es2022',
        module: 'preserve',
        strict: true,
        skipLibCheck: true,
        paths: { postback: [OWN_TYPES] },
      };
      writeFiles(project.webRoot, { 'WEB-INF/tsconfig.json': JSON.stringify({ compilerOptions: options }) });
      return typeErrors(inWebInf('tsconfig.json'));
    },
  };
}

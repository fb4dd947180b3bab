import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { resolveSettings } from '../config/settings.js';
import { loadXmlParser } from '../files/libxml.js';
import { type Migration, migrate as migrateProject, type Progress } from '../migrate/migrate.js';
import { findProject, type JavaProject } from '../migrate/project.js';
import { onlyFolder } from './flags.js';
import { typeScriptConfig } from './init.js';

const LINE_EVERY = 250;
const MOST_NAMES = 8;

export async function migrate(args: string[]): Promise<void> {
  const options = { json: { type: 'boolean' }, 'web-root': { type: 'string' } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const project = findProject(onlyFolder(positionals) ?? '.', values['web-root']);
  await loadXmlParser(resolveSettings({}, { POSTBACK_XML_PARSER: process.env.POSTBACK_XML_PARSER }, {}).xmlParser);
  const migration = await migrateProject(project, showProgress);
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  const config = join(project.webRoot, 'WEB-INF', 'tsconfig.json');
  if (migration.written.length > 0 && !existsSync(config)) {
    writeFileSync(config, `${JSON.stringify(typeScriptConfig(project.webRoot), null, 2)}\n`, { flag: 'wx' });
    migration.written.push('WEB-INF/tsconfig.json');
  }
  console.log(
    values.json ? JSON.stringify({ webRoot: project.webRoot, ...migration }, null, 2) : reportOf(project, migration),
  );
}

/** A terminal gets one line that changes, and a log a line now and then. */
const showProgress: Progress = (step, done, total) => {
  const text = `${step}: ${done}${total ? ` of ${total}` : ''}`;
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
  else if (done % LINE_EVERY === 0 || done === total) console.error(text);
};

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const some = (names: readonly string[]): string =>
  names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '');

function reportOf({ webRoot, otherWebRoots }: JavaProject, migration: Migration): string {
  const { written, kept, unread, counts, left, guards, decisions } = migration;
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [[title, ...lines].join('\n  ')] : [];
  const folders = written.map((path) => /^WEB-INF\/[^/]+/.exec(path)?.[0] as string);
  const share = Math.floor((100 * counts.translated) / (counts.methods || 1));
  const elsewhere = otherWebRoots.map((root) => `${root} is a web root too. Name it with --web-root to migrate it.`);
  return [
    ...section(
      `Wrote ${counted(written.length, 'file')} in ${webRoot}:`,
      [...new Set(folders)].sort().map((folder) => `${folder}: ${folders.filter((each) => each === folder).length}`),
    ),
    ...(written.length === 0 ? [`There was nothing new to write in ${webRoot}.`] : []),
    ...section('Left as they are, because they exist:', kept),
    `Translated ${counts.translated} of ${counted(counts.methods, 'method')} (${share}%). Plain getters and setters, which became fields, are ${counts.accessors} of them.`,
    ...section('Could not be read:', unread),
    ...section(
      'Not ported:',
      left.map(({ file, pages, members }) => `${file}, needed by ${counted(pages, 'page')}: ${some(members)}`),
    ),
    ...section(
      'Not enforced. postback serve does not start until each is, and its note in WEB-INF/unenforced is emptied:',
      guards,
    ),
    ...section('To decide:', [...elsewhere, ...decisions]),
    ...section('Next:', [`postback check ${webRoot}`, `postback serve ${webRoot} --dev`]),
  ].join('\n\n');
}

#!/usr/bin/env node
import { createRequire } from 'node:module';
import { describeFailure } from './cli/failure.js';
import { readSettingFlags } from './cli/flags.js';
import { SETTINGS } from './config/settings.js';
import { PostbackError } from './errors/error.js';

const USAGE = `Usage:
  postback serve [APP] [--port N] [--host H] [--state token|redis] [--workers N] [--dev] [--strict]
  postback check [APP] [--json] [--strict] [--write-beans]
  postback init [FOLDER]
  postback migrate [PROJECT] [--web-root FOLDER] [--json]
  postback --help | --version

APP is the folder that holds the views, by default ./views. So is FOLDER, which init fills.
PROJECT is the folder of a Java web project, by default the current one.`;

const SETTING_HELP = SETTINGS.map(
  ({ flag, variable, description }) => `  ${flag ? `${flag}, or ` : ''}${variable}\n      ${description}`,
).join('\n');

const COMMANDS: Readonly<Record<string, (args: string[]) => Promise<void>>> = {
  async serve(args) {
    const { folder = 'views', settings } = readSettingFlags(args);
    await (await import('./cli/serve.js')).serve(folder, settings);
  },
  check: async (args) => (await import('./cli/check.js')).check(args),
  init: async (args) => (await import('./cli/init.js')).init(args),
  migrate: async (args) => (await import('./cli/migrate.js')).migrate(args),
};

async function main([name = '', ...args]: string[]): Promise<void> {
  if ([name, ...args].some((word) => word === '--help' || word === '-h'))
    return console.log(`${USAGE}\n\nSettings:\n${SETTING_HELP}`);
  if (name === '--version' || name === '-v')
    return console.log(createRequire(import.meta.url)('../package.json').version);
  if (!Object.hasOwn(COMMANDS, name))
    throw new PostbackError('bad-setting', `${name ? `"${name}" is not a command` : 'Name a command'}.\n${USAGE}`);
  await COMMANDS[name]?.(args);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(describeFailure(error));
  process.exit(1);
});

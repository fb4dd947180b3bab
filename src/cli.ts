#!/usr/bin/env node
import { readSettingFlags } from './cli/flags.js';
import { PostbackError } from './errors/error.js';

const USAGE = `Usage:
  postback serve [APP] [--port N] [--host H] [--state token|redis] [--workers N] [--dev] [--strict]

APP is the folder that holds the views, by default ./views. Every setting but the secret ones has a flag.`;

const COMMANDS: Readonly<Record<string, (args: string[]) => Promise<void>>> = {
  async serve(args) {
    const { folder = 'views', settings } = readSettingFlags(args);
    await (await import('./cli/serve.js')).serve(folder, settings);
  },
};

async function main([name = '', ...args]: string[]): Promise<void> {
  if ([name, ...args].some((word) => word === '--help' || word === '-h')) return console.log(USAGE);
  if (!Object.hasOwn(COMMANDS, name))
    throw new PostbackError('bad-setting', `${name ? `"${name}" is not a command` : 'Name a command'}.\n${USAGE}`);
  await COMMANDS[name]?.(args);
}

main(process.argv.slice(2)).catch((error: NodeJS.ErrnoException) => {
  const isExplained = error.code?.startsWith('ERR_PARSE_ARGS') || error.syscall !== undefined;
  console.error(error instanceof PostbackError ? error.describe() : isExplained ? error.message : error);
  process.exit(1);
});

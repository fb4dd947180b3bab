import { parseArgs } from 'node:util';
import { SETTINGS } from '../config/settings.js';
import { PostbackError } from '../errors/error.js';
import type { GivenSettings } from '../load/compile.js';

export function onlyFolder(positionals: readonly string[]): string | undefined {
  if (positionals.length > 1)
    throw new PostbackError('bad-setting', `Name one folder, not ${positionals.join(' and ')}.`);
  return positionals[0];
}

export function readSettingFlags(args: string[]): { folder: string | undefined; settings: GivenSettings } {
  const flagged = SETTINGS.flatMap((setting) =>
    setting.flag === null ? [] : [[setting.flag.slice(2), setting] as const],
  );
  const typeOf = (usual: unknown): 'boolean' | 'string' => (usual === false ? 'boolean' : 'string');
  const options = Object.fromEntries(
    flagged.map(([flag, { name, default: usual }]) => [
      flag,
      { type: name === 'trustProxy' ? 'string' : typeOf(usual) },
    ]),
  );
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  return {
    folder: onlyFolder(positionals),
    settings: Object.fromEntries(flagged.map(([flag, { name }]) => [name, values[flag]])),
  };
}

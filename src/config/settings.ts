import { PostbackError, type Warning } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import { SETTINGS, type Setting, type Settings } from './setting-table.js';

export { SETTINGS, type Setting, type Settings };

const PREFIX = 'POSTBACK_';

/** What is given beats the environment, which beats web.xml. An empty variable counts as not set. */
export function resolveSettings(
  given: Partial<Record<keyof Settings, unknown>>,
  env: NodeJS.ProcessEnv,
  fromWebXml: Partial<Settings>,
): Settings {
  refuseUnknownNames(given);
  const chosen: Partial<Settings> = Object.fromEntries(SETTINGS.flatMap((setting) => choose(setting, given, env)));
  if (chosen.state === 'redis' && chosen.redisUrl === undefined) {
    throw new PostbackError('bad-setting', 'State is to be kept in redis, but REDIS_URL is not set.');
  }
  const defaults = Object.fromEntries(SETTINGS.map((setting) => [setting.name, setting.default]));
  // web.xml can only wish for state on the server: without Redis there is nowhere to keep it.
  const state = chosen.state ?? (chosen.redisUrl === undefined ? 'token' : (fromWebXml.state ?? 'redis'));
  return Object.freeze({ ...defaults, ...fromWebXml, ...chosen, state }) as Settings;
}

/** The variables that look like ours and set nothing. */
export function unknownVariables(env: NodeJS.ProcessEnv): Warning[] {
  const known = new Map(SETTINGS.map(({ variable }) => [variable.replace(PREFIX, ''), variable]));
  const unknown = Object.keys(env).filter(
    (name) => name.startsWith(PREFIX) && known.get(name.slice(PREFIX.length)) !== name && !isServiceLink(name, env),
  );
  return unknown.map((name) => {
    const word = name.slice(PREFIX.length);
    const meant =
      known.get(word) ?? known.get(nearSpelling(word, known.keys()) ?? word.replace(/_(?:MS|SECONDS)$/, ''));
    const hint = meant ? ` Did you mean ${meant}?` : '';
    return { code: 'bad-setting', message: `${name} is not a setting, and is ignored.${hint}` };
  });
}

/** Kubernetes makes such variables for a service whose name starts with "postback". */
function isServiceLink(name: string, env: NodeJS.ProcessEnv): boolean {
  return /_SERVICE_(?:HOST|PORT)|_PORT_\d+_(?:TCP|UDP)/.test(name) || /^(?:tcp|udp):\/\//.test(env[name] ?? '');
}

function refuseUnknownNames(given: object): void {
  const names: string[] = SETTINGS.map(({ name }) => name);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const suggestion = nearSpelling(unknown, names) ?? names.find((name) => name.startsWith(unknown));
  throw new PostbackError('bad-setting', `There is no setting ${unknown}.`, { suggestion });
}

function choose(
  setting: Setting,
  given: Partial<Record<keyof Settings, unknown>>,
  env: NodeJS.ProcessEnv,
): [string, unknown][] {
  const { name, variable, flag, parser } = setting;
  const isGiven = given[name] !== undefined && given[name] !== null;
  if (!isGiven && !env[variable]?.trim()) return [];
  const value = isGiven ? given[name] : env[variable];
  const parsed = parser.parse(value);
  if (parsed !== undefined) return [[name, parsed]];

  const source = isGiven ? `The setting ${name}${flag ? ` (${flag})` : ''}` : variable;
  const suggestion = typeof value === 'string' ? nearSpelling(value, parser.choices ?? []) : undefined;
  throw new PostbackError('bad-setting', `${source} must be ${parser.expected}${quoted(setting, value)}.`, {
    suggestion,
  });
}

/** A URL with a password may have been put in the wrong setting, so none is ever quoted. */
function quoted({ flag }: Setting, value: unknown): string {
  const text = ['string', 'number', 'boolean'].includes(typeof value) ? JSON.stringify(value) : undefined;
  return flag === null || text === undefined || text.length > 60 || /@|password/i.test(text) ? '' : `, not ${text}`;
}

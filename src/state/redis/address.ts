import { readFileSync } from 'node:fs';
import type { ConnectionOptions } from 'node:tls';
import { PostbackError } from '../../errors/error.js';

/** Not `new URL`, which refuses a list of hosts. */
const FORM =
  /^redis(s?)(?:\+(sentinel|cluster))?:\/\/(?:([^:/?#]*)(?::([^/?#]*))?@)?([^/?#@]+)(?:\/([^?#@]*))?(?:\?(.*))?$/;
const HOST = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?$/i;
const TLS_FILES = ['ca', 'cert', 'key'] as const;

export interface RedisAddress {
  readonly kind: 'single' | 'sentinel' | 'cluster';
  readonly nodes: { host: string; port: number }[];
  readonly username: string | undefined;
  readonly password: string | undefined;
  readonly db: number;
  readonly tls: ConnectionOptions | undefined;
  /** The name under which the sentinels know the master. */
  readonly master: string | undefined;
  readonly sentinelUsername: string | undefined;
  readonly sentinelPassword: string | undefined;
}

/** The message never quotes the URL, which may hold a password. */
function badUrl(problem: string): PostbackError {
  return new PostbackError('bad-setting', `REDIS_URL ${problem}.`);
}

export function parseRedisUrl(url: string): RedisAddress {
  const [, secure, scheme, username, password, hosts, path = '', query] = FORM.exec(url.trim()) ?? [];
  if (hosts === undefined) {
    throw badUrl(
      'must look like redis://:password@host:6379/0, redis+sentinel://host,host/master or redis+cluster://host,host, ' +
        'with rediss for TLS and the password percent-encoded',
    );
  }
  const kind = (scheme ?? 'single') as RedisAddress['kind'];
  const nodes = hosts.split(',').map((host) => parseNode(host, kind === 'sentinel' ? 26379 : 6379));
  if (kind === 'single' && nodes.length > 1) throw badUrl('has several hosts: use redis+sentinel or redis+cluster');

  const segments = path.split('/').filter(Boolean);
  const master = kind === 'sentinel' ? unescaped(segments.shift()) : undefined;
  if (kind === 'sentinel' && !master) throw badUrl("must name the master after the sentinels, as in '/mymaster'");
  const db = segments.join('/') || '0';
  if (!/^\d+$/.test(db)) throw badUrl('must give the database as a number');
  if (kind === 'cluster' && db !== '0') throw badUrl('names a database, and a cluster has only database 0');

  const parameters = new URLSearchParams(query?.replaceAll('+', '%2B'));
  const known = [
    ...(secure ? [...TLS_FILES, 'servername'] : []),
    ...(kind === 'sentinel' ? ['sentinelUsername', 'sentinelPassword'] : []),
  ];
  for (const name of parameters.keys()) {
    if (!known.includes(name))
      throw badUrl(`has the parameter ${name}; its scheme takes ${known.join(', ') || 'none'}`);
  }
  return {
    kind,
    nodes,
    username: unescaped(username),
    password: unescaped(password),
    db: Number(db),
    tls: secure ? tlsOptions(parameters) : undefined,
    master,
    sentinelUsername: parameters.get('sentinelUsername') ?? undefined,
    sentinelPassword: parameters.get('sentinelPassword') ?? undefined,
  };
}

function parseNode(text: string, defaultPort: number): { host: string; port: number } {
  const [, address, name, digits] = HOST.exec(text) ?? [];
  const [host, port] = [address ?? name, Number(digits ?? defaultPort)];
  if (host === undefined || port < 1 || port > 65535) throw badUrl('has a host or a port that is not valid');
  return { host, port };
}

function unescaped(text: string | undefined): string | undefined {
  try {
    return text ? decodeURIComponent(text) : undefined;
  } catch {
    throw badUrl('has a % that starts no escape: write it as %25');
  }
}

function tlsOptions(parameters: URLSearchParams): ConnectionOptions {
  const servername = parameters.get('servername');
  const options: ConnectionOptions = servername === null ? {} : { servername };
  for (const name of TLS_FILES) {
    const file = parameters.get(name);
    try {
      if (file !== null) options[name] = readFileSync(file);
    } catch (error) {
      throw badUrl(`names a ${name} file that cannot be read: ${(error as Error).message}`);
    }
  }
  return options;
}

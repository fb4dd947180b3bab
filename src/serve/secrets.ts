import { randomBytes } from 'node:crypto';
import type { Settings } from '../config/settings.js';
import { PostbackError } from '../errors/error.js';
import type { Logger } from '../request/request.js';

export function secretsFor({ secrets }: Settings, env: NodeJS.ProcessEnv, log: Logger): readonly string[] {
  if (secrets.length > 0) return secrets;
  if (env.NODE_ENV === 'production') {
    throw new PostbackError(
      'bad-setting',
      'POSTBACK_SECRET is needed with NODE_ENV=production. Make one with: openssl rand -base64 32',
    );
  }
  log.warn(
    'POSTBACK_SECRET is not set, so this run has its own: open pages will not survive a restart or reach another instance',
  );
  return [randomBytes(32).toString('base64')];
}

import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

const COST = { N: 2 ** 15, r: 8, p: 3, maxmem: 64 * 1024 * 1024 };
const KEY_BYTES = 32;

function derive(password: string, salt: string): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    scrypt(password.normalize(), salt, KEY_BYTES, COST, (error, key) => (error ? reject(error) : resolve(key))),
  );
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('hex');
  return `${salt}:${(await derive(password, salt)).toString('hex')}`;
}

/** Does the same work when there is no hash to compare with. */
export async function passwordMatches(password: string, hash = ':'): Promise<boolean> {
  const [salt = '', key = ''] = hash.split(':');
  const [given, expected] = [await derive(password, salt), Buffer.from(key, 'hex')];
  return expected.length === KEY_BYTES && timingSafeEqual(given, expected);
}

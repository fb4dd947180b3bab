// The tests use real programs. This finds them, installs them when it may, and otherwise says how.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Debian package by program. */
const TOOLS = {
  'redis-server': 'redis-server',
  chromium: 'chromium',
  openssl: 'openssl',
  python3: 'python3',
  nginx: 'nginx',
};

const folders = [...process.env.PATH.split(delimiter), '/usr/sbin'];
const isInstalled = (program) =>
  (program === 'chromium' && process.env.CHROMIUM) || folders.some((folder) => existsSync(join(folder, program)));
const missing = Object.keys(TOOLS)
  .filter((program) => !isInstalled(program))
  .map((program) => TOOLS[program]);

if (missing.length > 0) {
  if (process.getuid?.() !== 0 || !isInstalled('apt-get')) {
    console.error(`The tests need more programs. Run: sudo apt-get install -y ${missing.join(' ')}`);
    process.exit(1);
  }
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...missing], options);
}

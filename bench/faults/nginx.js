import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../../test/support/ports.js';
import { eventually } from '../../test/support/redis.js';

/** Round robin. It even sends a POST again when an instance dies, which nginx does not do by default. */
const configuration = (port, upstreamPorts) => `
daemon off; master_process off; pid nginx.pid; error_log error.log crit;
events { worker_connections 2048; }
http {
  access_log off;
  ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${kind};`).join(' ')}
  upstream instances { ${upstreamPorts.map((upstream) => `server 127.0.0.1:${upstream} max_fails=0;`).join(' ')} }
  server {
    listen 127.0.0.1:${port};
    location / { proxy_pass http://instances; proxy_next_upstream error non_idempotent; }
  }
}`;

/** Gives its address. */
export async function startNginx(run, folder, upstreamPorts) {
  const port = await freePort();
  writeFileSync(join(folder, 'nginx.conf'), configuration(port, upstreamPorts));
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const child = spawn('nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], { env, stdio: 'inherit' });
  await once(child, 'spawn').catch((cause) => {
    throw new Error('This needs nginx. On Debian: apt-get install nginx-light', { cause });
  });
  run.teardown(() => child.kill('SIGKILL'));
  const url = `http://127.0.0.1:${port}`;
  await eventually(() =>
    fetch(`${url}/readyz`).then(
      ({ ok }) => ok,
      () => false,
    ),
  );
  return url;
}

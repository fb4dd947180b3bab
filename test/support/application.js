import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { pino } from 'pino';
import { startApplication } from '../../dist/serve/start.js';
import { createServer } from '../../dist/server/server.js';
import { makeFolder } from './folder.js';
import { freePort } from './ports.js';
import { Visitor } from './visitor.js';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
export const SECRET = 'a secret that only these tests use 0123456789';

export const NAMESPACES = [
  'xmlns="http://www.w3.org/1999/xhtml" xmlns:h="jakarta.faces.html" xmlns:f="jakarta.faces.core"',
  'xmlns:ui="jakarta.faces.facelets" xmlns:cc="jakarta.faces.composite" xmlns:c="jakarta.tags.core"',
  'xmlns:fn="jakarta.tags.functions" xmlns:pt="jakarta.faces.passthrough" xmlns:faces="jakarta.faces"',
  'xmlns:my="jakarta.faces.composite/my"',
].join(' ');

/** A whole page. `body` starts on line 2. */
export const page = (body, head = '') =>
  `<!DOCTYPE html><html ${NAMESPACES}><h:head><title>Test</title>${head}</h:head><h:body>\n${body}</h:body></html>`;

/** A file for resources/my/, whose tags pages know by the prefix `my`. */
export const composite = (declarations, content) =>
  `<html ${NAMESPACES}><cc:interface>${declarations}</cc:interface><cc:implementation>${content}</cc:implementation></html>`;

/** A template, an included file or a tag file. */
export const fragment = (content, attributes = '') =>
  `<ui:composition ${NAMESPACES} ${attributes}>${content}</ui:composition>`;

const rootOf = (t, files) => (typeof files === 'string' ? files : makeFolder(t, files));

/** Serves `files` (content by path, or a folder) from this process. `logs` collects what the application logs. */
export async function serveApp(t, files, settings = {}, prepare = () => {}) {
  const root = rootOf(t, files);
  const logs = [];
  const log = pino({ level: 'debug' }, { write: (line) => logs.push(JSON.parse(line)) });
  const application = await startApplication({ root, settings, env: { POSTBACK_SECRET: SECRET }, log });
  const server = createServer(application, log);
  prepare(server);
  const url = await server.listen({ host: '127.0.0.1', port: 0 });
  t.teardown(() => {
    server.server.closeAllConnections();
    return server.close();
  });
  return { root, url, logs, application, server, visitor: () => new Visitor(url) };
}

/** Runs `postback serve` as a process of its own, and waits until it answers. */
export async function spawnApp(t, files, { env = {}, args = [], port, cli = CLI } = {}) {
  const root = rootOf(t, files);
  port ??= await freePort();
  const child = spawn(process.execPath, [cli, 'serve', root, '--port', String(port), ...args], {
    env: { PATH: process.env.PATH, POSTBACK_SECRET: SECRET, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(child, 'exit');
  const stop = async (signal = 'SIGKILL') => {
    child.kill(signal);
    return (await exited)[0];
  };
  t.teardown(() => stop());
  let output = '';
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        if (String(chunk).includes('Serving ')) resolve();
      });
    }
    exited.then(() => reject(new Error(`postback ended:\n${output}`)));
  });
  const url = `http://127.0.0.1:${port}`;
  return { root, url, port, process: child, stop, output: () => output, visitor: () => new Visitor(url) };
}

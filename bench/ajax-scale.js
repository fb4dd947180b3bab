// The server's CPU time for an Ajax update of one field, on a page of 20 fields and on one of 2,000.
// The server is a process of its own and measures itself, so neither the client nor other load is counted.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const SIZES = [20, 2000];
const WARM_ROUNDS = 3;
const ROUNDS = 9;
const REQUESTS = 400;
const CONNECTIONS = 4;
const SOURCE = 'f:field7';

function writeApplication(root) {
  mkdirSync(join(root, 'WEB-INF/beans'), { recursive: true });
  writeFileSync(join(root, 'WEB-INF/beans/record.js'), 'export default class { values = new Map(); }');
  const field = (_, index) =>
    `<h:inputText id="field${index}" value="#{record.values.field${index}}"><f:ajax render="@this"/></h:inputText>`;
  for (const size of SIZES) {
    const form = `<h:form id="f">${Array.from({ length: size }, field).join('\n')}</h:form>`;
    const html = `<html xmlns:h="jakarta.faces.html" xmlns:f="jakarta.faces.core"><h:head/><h:body>${form}</h:body></html>`;
    writeFileSync(join(root, `${size}.xhtml`), html);
  }
}

async function serve(root) {
  const [{ pino }, { startApplication }, { createServer }] = await Promise.all(
    ['pino', '../dist/serve/start.js', '../dist/server/server.js'].map((name) => import(name)),
  );
  const log = pino({ level: 'error' });
  const server = createServer(await startApplication({ root, settings: {}, env: {}, log }), log);
  process.on('message', () => process.send(process.cpuUsage())).on('disconnect', () => process.exit());
  process.send(await server.listen({ host: '127.0.0.1', port: 0 }));
}

/** Opens the page, and gives a function that sends the update and checks its answer. */
async function updater(url, agent, size, sendsAll) {
  const page = await fetch(url);
  const names = sendsAll ? Array.from({ length: size }, (_, index) => `f:field${index}`) : [SOURCE];
  const standard = {
    ViewState: /ViewState"[^>]* value="([^"]*)"/.exec(await page.text())[1],
    source: SOURCE,
    'behavior.event': 'valueChange',
    'partial.ajax': 'true',
    'partial.execute': SOURCE,
    'partial.render': SOURCE,
  };
  const fields = [
    ['f', 'f'],
    ...names.map((name) => [name, 'some text']),
    ...Object.entries(standard).map(([name, value]) => [`jakarta.faces.${name}`, value]),
  ];
  const body = Buffer.from(String(new URLSearchParams(fields)));
  const headers = {
    cookie: page.headers.getSetCookie().map((line) => line.split(';')[0]),
    'content-type': 'application/x-www-form-urlencoded',
    'faces-request': 'partial/ajax',
  };
  const send = async () => {
    const [response] = await once(request(url, { method: 'POST', agent, headers }).end(body), 'response');
    const answer = await text(response);
    if (response.statusCode !== 200 || !answer.includes('value="some text"')) throw new Error(answer.slice(0, 500));
  };
  return { send, bytes: body.length, samples: [] };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function measure(server, agent) {
  const [address] = await once(server, 'message');
  const cpu = async () => {
    server.send('cpu');
    const [{ user, system }] = await once(server, 'message');
    return user + system;
  };
  const pair = (sendsAll) =>
    Promise.all(SIZES.map((size) => updater(`${address}/${size}.xhtml`, agent, size, sendsAll)));
  const pairs = { 'only the executed field': await pair(false), 'all fields': await pair(true) };
  // The four take turns, so that a change in the machine's speed affects them alike.
  for (let round = -WARM_ROUNDS; round < ROUNDS; round++) {
    for (const { send, samples } of Object.values(pairs).flat()) {
      const before = await cpu();
      const connection = async () => {
        for (let sent = 0; sent < REQUESTS / CONNECTIONS; sent++) await send();
      };
      await Promise.all(Array.from({ length: CONNECTIONS }, connection));
      if (round >= 0) samples.push(((await cpu()) - before) / REQUESTS);
    }
  }
  console.log(
    `Server CPU for one request, median of ${ROUNDS} rounds of ${REQUESTS}, on Node ${process.versions.node}`,
  );
  for (const [name, both] of Object.entries(pairs)) {
    const costs = both.map(({ samples }) => median(samples));
    const parts = both.map(({ bytes }, index) => `${SIZES[index]} fields ${costs[index].toFixed(0)} µs (${bytes} B)`);
    console.log(`Sending ${name}: ${parts.join(', ')}, ratio ${(costs[1] / costs[0]).toFixed(2)}`);
  }
}

if (process.send) await serve(process.argv[2]);
else {
  const root = mkdtempSync(join(tmpdir(), 'postback-bench-'));
  writeApplication(root);
  const server = fork(fileURLToPath(import.meta.url), [root]);
  const agent = new Agent({ keepAlive: true });
  try {
    await measure(server, agent);
  } finally {
    agent.destroy();
    server.kill();
    rmSync(root, { recursive: true });
  }
}

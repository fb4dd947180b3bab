import { Agent, request } from 'node:http';

const USERS = 16;
const STATE = /name="jakarta\.faces\.ViewState"[^>]*? value="([^"]*)"/;

function send({ port }, user, path, body) {
  const headers = { cookie: user.cookie, ...(body && { 'content-type': 'application/x-www-form-urlencoded' }) };
  const target = { host: '127.0.0.1', port, path, headers, agent: user.agent, method: body ? 'POST' : 'GET' };
  return new Promise((resolve, reject) => {
    request(target, async (response) => {
      user.cookie ||= (response.headers['set-cookie'] ?? []).map((line) => line.split(';')[0]).join('; ');
      const text = Buffer.concat(await response.toArray()).toString('latin1');
      user.state = STATE.exec(text)?.[1];
      resolve(text);
    })
      .on('error', reject)
      .end(body);
  });
}

/** Has users open a page that ends in `mark`, `count` times in all. With `update`, they have that id rendered by Ajax. */
export async function showRepeatedly(server, path, mark, count, update) {
  const ajax = {
    f: 'f',
    'jakarta.faces.source': 'f',
    'jakarta.faces.partial.ajax': true,
    'jakarta.faces.partial.render': update,
  };
  const users = Array.from({ length: USERS }, async () => {
    const user = { agent: new Agent({ keepAlive: true }), cookie: '' };
    await send(server, user, path);
    const body = update && String(new URLSearchParams({ ...ajax, 'jakarta.faces.ViewState': user.state }));
    for (let done = 0; done < count / USERS; done++) {
      const text = await send(server, user, path, body);
      if (!text.includes(mark) || text.includes('<partial-response') !== Boolean(update))
        throw new Error(`A response is wrong:\n${text.slice(-1000)}`);
    }
    user.agent.destroy();
  });
  await Promise.all(users);
}

/** Has users post `fields` to a page that counts its saves, `count` times in all. Gives the last view state. */
export async function postRepeatedly(server, path, fields, count) {
  const encoded = new URLSearchParams([['f', 'f'], ...fields, ['f:save', 'Save']]);
  const states = Array.from({ length: USERS }, async () => {
    const user = { agent: new Agent({ keepAlive: true }), cookie: '' };
    await send(server, user, path);
    for (let saves = 1; saves <= count / USERS; saves++) {
      const text = await send(server, user, path, `${encoded}&jakarta.faces.ViewState=${user.state}`);
      if (!text.includes(`Saved ${saves} times`)) throw new Error(`A postback was lost:\n${text.slice(-1000)}`);
    }
    user.agent.destroy();
    return user.state;
  });
  return (await Promise.all(states))[0];
}

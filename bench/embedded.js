// `node bench/embedded.js FOLDER PORT`: the plugin in a server of somebody else's.
import Fastify from 'fastify';
import { postback } from '../dist/index.js';

const [root, port] = process.argv.slice(2);
const server = Fastify();
server.get('/readyz', () => 'ready');
await server.register(postback, { root });
await server.listen({ host: '127.0.0.1', port: Number(port) });

import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import t from 'tap';
import { respondWithFile } from '../../dist/resources/respond.js';
import { openResources, PLAIN } from '../support/resources.js';

const SCRIPT = 'console.log("é");\n'.repeat(100);
const FILM = Buffer.alloc(9 * 1024 * 1024, '0123456789');
const { root, resources, follow } = openResources(
  t,
  {
    'resources/app.js': SCRIPT,
    'digits.txt': '0123456789',
    'empty.txt': '',
    'gone.txt': '',
    'old.css': Buffer.from('/* é */', 'latin1'),
    'PHOTO.PNG': SCRIPT,
    'data.json': '{}',
    'film.mp4': FILM,
    css: '',
  },
  { mimeTypes: new Map([['json', 'application/x-own']]) },
);
const get = (path, headers = {}) => respondWithFile(resources.serveStatic(path), headers);

t.test('types', async (t) => {
  t.strictSame(
    ['/resources/app.js', '/old.css', '/PHOTO.PNG', '/data.json', '/css'].map(
      (path) => get(path).headers['content-type'],
    ),
    ['text/javascript; charset=utf-8', 'text/css', 'image/png', 'application/x-own', 'application/octet-stream'],
  );
  t.match(get('/empty.txt').headers, { 'x-content-type-options': 'nosniff', 'content-length': '0' });
});

t.test('caching', async (t) => {
  const { url } = resources.find('app.js', null, PLAIN);
  const { headers } = respondWithFile(follow(url), {});
  t.equal(headers['cache-control'], 'public, max-age=31536000, immutable');
  t.equal(respondWithFile(follow(`${url}0`), {}).headers['cache-control'], 'no-cache');
  const again = (held) => get('/resources/app.js', { 'if-none-match': held });
  t.match(again(`"x", W/${headers.etag}`), { status: 304, body: null, headers: { vary: 'Accept-Encoding' } });
  t.equal(again('*').status, 304);
  t.equal(again('"x"').status, 200);
});

t.test('compression', async (t) => {
  const accepting = (value, path = '/resources/app.js') => get(path, { 'accept-encoding': value });
  for (const [value, expected] of [
    ['gzip, deflate, br', 'br'],
    ['br;q=0.5, GZIP', 'gzip'],
    ['*, br;q=0', 'gzip'],
    ['gzip;q=0', undefined],
    ['identity, gzip;q=0.1', undefined],
    [undefined, undefined],
  ]) {
    t.equal(accepting(value).headers['content-encoding'], expected, String(value));
  }
  t.equal(brotliDecompressSync(accepting('br').body).toString(), SCRIPT);
  t.equal(gunzipSync(accepting('gzip').body).toString(), SCRIPT);
  t.equal(accepting('br').body, accepting('br').body, 'compressed once');
  t.equal(new Set(['br', 'gzip', ''].map((value) => accepting(value).headers.etag)).size, 3);
  t.equal(accepting('br', '/PHOTO.PNG').headers['content-encoding'], undefined);
});

t.test('ranges', async (t) => {
  for (const [range, ...expected] of [
    ['bytes=2-4', 206, 'bytes 2-4/10', '234'],
    ['bytes=8-', 206, 'bytes 8-9/10', '89'],
    ['bytes=8-99', 206, 'bytes 8-9/10', '89'],
    ['bytes=-3', 206, 'bytes 7-9/10', '789'],
    ['bytes=10-', 416, 'bytes */10', undefined],
    ['bytes=-0', 416, 'bytes */10', undefined],
    ['bytes=4-2', 200, undefined, '0123456789'],
    ['bytes=0-1,3-4', 200, undefined, '0123456789'],
  ]) {
    const { status, headers, body } = get('/digits.txt', { range });
    t.strictSame([status, headers['content-range'], body?.toString()], expected, range);
  }
  const resumed = (validator) => get('/digits.txt', { range: 'bytes=1-', 'if-range': validator }).status;
  t.strictSame([resumed(get('/digits.txt').headers.etag), resumed('"older"')], [206, 200]);
});

t.test('a large file is streamed', async (t) => {
  t.ok(FILM.equals(await buffer(get('/film.mp4').body)));
  t.equal(String(await buffer(get('/film.mp4', { range: 'bytes=9000003-9000005' }).body)), '345');
});

t.test('a file that was removed after the start is not found', async (t) => {
  rmSync(join(root, 'gone.txt'));
  t.equal(resources.serveStatic('/gone.txt'), null);
});

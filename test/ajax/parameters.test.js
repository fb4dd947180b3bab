import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { Parameters } from '../../dist/request/parameters.js';

/** Makes a body long enough to be indexed. */
const PADDING = `padding=${'x'.repeat(3000)}`;

t.test('short and long bodies give the fields of the URL standard, however they are spelt', async (t) => {
  // `Aa` and `BB` have the same hash.
  const pieces = [
    'a',
    '%61',
    'Aa',
    'BB',
    ':',
    '%3A',
    '%3a',
    '+',
    '%20',
    '%',
    '%4',
    'é',
    '%C3%A9',
    '%C3',
    'Ł',
    '=',
    '&',
  ];
  const encoded = fc.string({ unit: fc.constantFrom(...pieces, '&', '&'), maxLength: 24 });
  const property = fc.property(encoded, encoded, fc.constantFrom('', PADDING), (query, fields, padding) => {
    const body = `${padding}&${fields}`;
    // The URL parser encodes what is not ASCII first. Given such text, Node's URLSearchParams departs from the standard.
    const expected = new URL(`http://localhost/?${query}&${body}`).searchParams;
    // Each question goes to new parameters, because an earlier one may have decoded the whole body.
    const parsed = () => new Parameters().addEncoded(query).addEncoded(body);
    for (const name of [...expected.keys(), 'Aa', 'BB', 'a', '']) {
      assert.equal(parsed().get(name), expected.get(name) ?? undefined);
      assert.deepEqual(parsed().all(name), expected.getAll(name));
    }
    assert.deepEqual(
      [...parsed().first],
      [...new Set(expected.keys())].map((name) => [name, expected.get(name)]),
    );
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 5, numRuns: 2000 }));
});

t.test('every field of a long body can be read, and more can be added', async (t) => {
  const names = Array.from({ length: 500 }, (_, index) => `f:field${index}`);
  const body = String(new URLSearchParams(names.map((name) => [name, `${name} é`])));
  const parameters = new Parameters().addEncoded(body);
  t.ok(names.every((name) => parameters.get(name) === `${name} é`));
  t.strictSame(new Parameters().addEncoded(body).add('f:field1', 'later').all('f:field1'), ['f:field1 é', 'later']);
});

t.test('fields count against the limit even if nobody reads them', async (t) => {
  const read = (limit) => new Parameters(limit).addEncoded('q=1').addEncoded(`${PADDING}&&a=1&b&`);
  t.equal(read(4).get('b'), '');
  t.throws(() => read(3), { code: 'too-many-fields', message: /POSTBACK_MAX_FIELDS/ });
});

// The translation against Java itself: scripts/record-java.js ran the same methods on the same inputs.
import { cpSync, readFileSync } from 'node:fs';
import t from 'tap';
import { ModuleLoader } from '../../dist/beans/modules.js';
import { Manifest } from '../../dist/files/manifest.js';
import { makeFolder } from '../support/folder.js';
import { maven, migrated } from './support.js';

const fixture = new URL('fixtures/meaning/', import.meta.url);
const { inputs, results } = JSON.parse(readFileSync(new URL('recorded.json', fixture), 'utf8'));

/** Which of its subclasses Java throws for a bad index depends on the kind of list. */
const general = (result) => result.replace(/^throws \w*(IndexOutOfBounds)/, 'throws $1');

t.test('translated methods give what Java gave', async (t) => {
  const folder = makeFolder(t);
  cpSync(fixture, folder, { recursive: true });
  const { root, left, typeErrors } = await migrated(t, folder);
  t.strictSame(left, []);
  t.equal(typeErrors(), '');
  const { exports, error } = await new ModuleLoader(Manifest.scan(root)).load('/WEB-INF/beans/cases.ts', 'cases');
  t.error(error);
  const run = (name, input) => {
    try {
      return new exports.default()[name](...input);
    } catch (thrown) {
      return `throws ${thrown instanceof TypeError ? 'NullPointerException' : thrown.name}`;
    }
  };
  for (const [name, recorded] of Object.entries(results)) {
    t.strictSame(
      inputs.map((input) => general(run(name, input))),
      recorded.map(general),
      name,
    );
  }
});

t.test('what is not certain to mean the same is not translated', async (t) => {
  const doubtful = {
    identity: 'boolean identity(String a) { return a == "x"; }',
    boxes: 'boolean boxes(Long a, Long b) { return a == b; }',
    mixed: 'boolean mixed(List<Long> ids) { return ids.contains(1); }',
    huge: 'long huge() { return 9007199254740993L; }',
    longBits: 'long longBits(long a) { return a << 33; }',
    sorted: 'Object sorted() { return new TreeMap<String, String>(); }',
    view: 'void view(Map<String, String> map) { map.keySet().remove("a"); }',
    computed: 'String[] computed(String a, String b) { return a.split(b); }',
    doubles: 'String doubles(List<Double> all) { return "" + all; }',
    enums: 'void enums(List<Size> all) { Collections.sort(all); }',
    library: 'void library(com.acme.Mailer mailer) { mailer.send(); }',
    resources: 'void resources() throws Exception { try (Reader in = null) { } }',
  };
  const { left, read } = await migrated(
    t,
    maven({ Doubts: `@Named class Doubts { enum Size { S } ${Object.values(doubtful).join('\n')} }` }),
  );
  t.strictSame(
    left.flatMap(({ members }) => members),
    Object.keys(doubtful),
  );
  for (const java of Object.values(doubtful)) t.ok(read('beans/doubts.ts').includes(`// ${java}`), java);
});

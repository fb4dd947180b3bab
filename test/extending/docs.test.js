import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import t from 'tap';
import { serveApp } from '../support/application.js';
import { makeFolder } from '../support/folder.js';
import { errorsOf } from './support.js';

/** The code blocks of a page: the application's `files`, and the `programs` that use it. */
function examplesIn(name) {
  const text = readFileSync(new URL(`../../docs/${name}`, import.meta.url), 'utf8');
  const blocks = [...text.matchAll(/^```\w+ ?(.*)\n([\s\S]*?)^```$/gm)].map(([, use, code]) => ({ use, code }));
  const files = blocks.filter(({ use }) => use.startsWith('file=')).map(({ use, code }) => [use.slice(5), code]);
  const programs = blocks.filter(({ use }) => use === 'run').map(({ code }) => code);
  t.equal(files.length + programs.length, blocks.length, `every example in ${name} is used`);
  return { files: Object.fromEntries(files), programs };
}

const extending = examplesIn('guides/extending.md');
const viewApi = examplesIn('guides/view-api.md');

t.test('the examples of extending.md', async (t) => {
  const app = await serveApp(t, extending.files);
  t.strictSame([...errorsOf(app), ...app.application.compiled.warnings], []);

  const rating = await app.visitor().open('/rating.xhtml');
  t.match(rating.body, /<link [^>]*rating\.css/);
  t.equal(rating.attribute('review:save', 'class'), 'btn');
  t.match((await rating.submit('review:save')).text('review:messages'), /^Stars is required/);
  t.match((await rating.submit('review:save', { 'review:stars': '4' })).body, 'value="4" checked="checked"');

  const chips = await app.visitor().open('/chips.xhtml');
  t.strictSame(chips.body.match(/\w+(?=" checked)/g), ['quiet', 'cheap']);
  t.match((await chips.submit('review:save', { 'review:tags': 'loud' })).body, /role="alert">Tags/);

  const date = await app.visitor().open('/date.xhtml');
  const typed = (day) => ({ 'visit:date:day': day, 'visit:date:month': '2', 'visit:date:year': '2024' });
  const refused = await date.submit('visit:save', typed('30'));
  t.strictSame(
    [refused.text('visit:message'), refused.attribute('visit:date:day', 'value')],
    ['There is no such date.', '30'],
  );
  t.equal((await refused.submit('visit:save', typed('9'))).attribute('visit:date:day', 'value'), '09');

  t.equal((await app.visitor().open('/list.xhtml')).body.trim(), '<ul><li>quiet</li><li>cheap</li></ul>');

  const asked = await (await app.visitor().open('/survey.xhtml')).submit('survey:ask');
  const long = await asked.submit('survey:ask', { 'survey:q1': 'x'.repeat(21) });
  t.match(long.text('survey:messages'), /^Question 1 .*20/);
  t.equal(long.attribute('survey:q1', 'class'), 'form-control is-invalid');
  const answered = await long.submit('survey:ask', { 'survey:q1': 'yes' });
  t.strictSame([answered.text('survey:first'), answered.attribute('survey:q2', 'class')], ['yes', 'form-control']);
});

t.test('the programs of view-api.md', async (t) => {
  const cwd = makeFolder(
    t,
    Object.fromEntries(Object.entries(viewApi.files).map(([path, code]) => [`views/${path}`, code])),
  );
  const entry = new URL('../../dist/index.js', import.meta.url);
  t.equal(viewApi.programs.length, 2);
  for (const program of viewApi.programs) {
    const code = program.replace("'postback'", `'${entry}'`);
    await t.resolves(promisify(execFile)(process.execPath, ['--input-type=module', '-e', code], { cwd }));
  }
});

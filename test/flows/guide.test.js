// Runs the examples of docs/guides/flows.md.
import { readFileSync } from 'node:fs';
import t from 'tap';
import { serveApp } from '../support/application.js';
import { press, step } from './support.js';

const guide = readFileSync(new URL('../../docs/guides/flows.md', import.meta.url), 'utf8');
const modules = [...guide.matchAll(/```js\n\/\/ (\S+)\n(.*?)```/gs)].map(([, path, code]) => [path, code]);

t.test('the flow and the conversation', async (t) => {
  const { visitor } = await serveApp(t, {
    ...Object.fromEntries(modules),
    'index.xhtml': step('index #{draft.title}', '', { book: 'booking', start: '#{draft.start}' }),
    'edit.xhtml': step('edit #{draft.title}', '<h:inputText id="title" value="#{draft.title}"/>', {
      keep: 'edit?faces-redirect=true',
      finish: '#{draft.finish}',
    }),
    'booking/booking.xhtml': step('booking', '<h:inputText id="guest" value="#{stay.guest}"/>', { next: 'next' }),
    'booking/summary.xhtml': step('summary #{stay.guest}', '', { confirm: 'confirm' }),
  });
  const index = await visitor().open();
  const summary = await press(await press(index, 'book'), 'next', { 'f:guest': 'Noor' });
  t.equal(summary.text('at'), 'summary Noor');
  t.equal((await press(summary, 'confirm')).text('at'), 'index');
  const kept = await press(await press(index, 'start'), 'keep', { 'f:title': 'Plan' });
  t.equal(kept.text('at'), 'edit Plan');
  t.equal((await press(kept, 'finish')).text('at'), 'index');
});

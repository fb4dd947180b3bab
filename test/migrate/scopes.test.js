import t from 'tap';
import { press, step } from '../flows/support.js';
import { serveApp } from '../support/application.js';
import { maven, migrated } from './support.js';

const COUNT = 'private int count; public int getCount() { return count; } public void add() { count++; }';

t.test('flow, conversation and client window scopes are carried over', async (t) => {
  const classes = {
    Stay: `@Named @jakarta.faces.flow.FlowScoped("trip") public class Stay { ${COUNT}
      public void note() {
        FacesContext.getCurrentInstance().getApplication().getFlowHandler().getCurrentFlowScope().put("note", "n");
      } }`,
    Tab: `@Named @jakarta.faces.lifecycle.ClientWindowScoped public class Tab { ${COUNT} }`,
    Draft: `@Named @ConversationScoped public class Draft { ${COUNT}
      @Inject private Conversation conversation;
      public void start() { if (conversation.isTransient()) { conversation.begin(); conversation.setTimeout(60000); } }
      public void finish() { conversation.end(); } }`,
  };
  const actions = ['stay.add', 'stay.note', 'tab.add', 'draft.start', 'draft.add', 'draft.finish'];
  const { root, read } = await migrated(
    t,
    maven(classes, {
      'trip/trip-flow.xml': '',
      'trip/trip.xhtml': step(
        '#{stay.count} #{flowScope.note} #{tab.count} #{draft.count}',
        '',
        Object.fromEntries(actions.map((action, index) => [`b${index}`, `#{${action}}`])),
      ),
    }),
  );
  t.match(read('beans/stay.ts'), "static flow = 'trip';");
  t.match(read('beans/tab.ts'), "static scope = 'clientWindow';");
  let reply = await (await serveApp(t, root)).visitor().open('/trip/trip.xhtml');
  for (const index of actions.keys()) reply = await press(reply, `b${index}`);
  t.equal(reply.text('at'), '1 n 1 1');
  t.equal((await press(reply, 'b0')).text('at'), '2 n 1 0');
});

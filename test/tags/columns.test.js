import t from 'tap';
import { page, serveApp } from '../support/application.js';

t.test("a column's pass-through attributes go to each of its cells, and its id to none", async (t) => {
  const app = await serveApp(t, {
    'index.xhtml': page(`
      <h:dataTable value="#{['a', 'b']}" var="item">
        <h:column id="name" pt:data-item="#{item}" pt:data-label="Name" rowHeader="#{item == 'a'}">
          <f:facet name="header">Head</f:facet><f:facet name="footer">Foot</f:facet>
        </h:column>
        <h:column styleClass="own"><f:passThroughAttributes value="#{{'title': item}}"/></h:column>
      </h:dataTable>`),
  });
  const { body } = await app.visitor().open();
  t.strictSame(body.match(/<t[hd]\b[^>]*>/g), [
    '<th scope="col" data-label="Name">',
    '<th scope="col">',
    '<td data-label="Name">',
    '<td>',
    '<th scope="row" data-item="a" data-label="Name">',
    '<td class="own" title="a">',
    '<td data-item="b" data-label="Name">',
    '<td class="own" title="b">',
  ]);
});

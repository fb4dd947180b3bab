import t from 'tap';
import { form, logOf, open } from './support.js';

t.test("pages can read what they read from Java's context and request", async (t) => {
  const expected = Object.entries({
    'facesContext.maximumSeverity.ordinal': '1',
    'facesContext.currentPhaseId.name': 'RENDER_RESPONSE',
    'facesContext.messages.next().summary': 'Hello summary',
    "[facesContext.getMessages('a').hasNext(), facesContext.getMessages('b').hasNext()]": '[true, false]',
    'facesContext.clientIdsWithMessages.next()': 'a',
    '[facesContext.renderResponse, facesContext.responseComplete]': '[true, false]',
    'facesContext.namingContainerSeparatorChar': ':',
    '[facesContext.partialViewContext.renderAll, facesContext.partialViewContext.executeAll]': '[false, false]',
    '[externalContext.secure, externalContext.requestPathInfo]': '[false, null]',
    'externalContext.requestCharacterEncoding': 'UTF-8',
    'externalContext.context.contextPath += request.servletContext.contextPath': '',
    'externalContext.requestHeaderValuesMap.accept.size()': '1',
    "[header.containsKey('Accept'), header.containsKey('Absent')]": '[true, false]',
    "[request.getParameterValues('q'), request.getParameterValues('absent')]": '[[1, 2], null]',
    '[request.remoteAddr, request.contentType]': '[127.0.0.1, null]',
    'request.session.maxInactiveInterval eq session.maxInactiveInterval': 'true',
  });
  const message = `<f:event type="preRenderView" listener="#{log.message('a', 'warn', 'Hello')}"/>`;
  const body = expected.map(([source], index) => `<p id="p${index}">#{${source}}</p>`).join('');
  const reply = await open(t, message + body, '?q=1&q=2');
  for (const [index, [source, text]] of expected.entries()) t.equal(reply.text(`p${index}`), text, source);
});

t.test('a page can fail validation by calling validationFailed()', async (t) => {
  const first = await open(t, form('<f:event type="postValidate" listener="#{facesContext.validationFailed()}"/>'));
  const reply = await first.submit('f:save');
  t.equal(reply.status, 200);
  t.strictSame(logOf(reply), []);
});

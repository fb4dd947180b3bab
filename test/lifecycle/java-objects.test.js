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
    'facesContext.partialViewContext.resetValues': 'false',
    'externalContext.requestCharacterEncoding': 'UTF-8',
    'externalContext.context.contextPath += request.servletContext.contextPath': '',
    'externalContext.requestHeaderValuesMap.accept.size()': '1',
    "[header.containsKey('Accept'), header.containsKey('Absent')]": '[true, false]',
    "[request.getParameterValues('q'), request.getParameterValues('absent')]": '[[1, 2], null]',
    '[request.remoteAddr, request.contentType]': '[127.0.0.1, null]',
    'request.session.maxInactiveInterval eq session.maxInactiveInterval': 'true',
    '[facesContext.externalContext == externalContext, facesContext.viewRoot == view, view == view]':
      '[true, true, true]',
    '[externalContext.request == request, request.session == session, session.servletContext == application]':
      '[true, true, true]',
    '[externalContext.requestParameterMap == param, externalContext.requestHeaderMap == header]': '[true, true]',
    '[externalContext.initParameterMap == initParam, externalContext.requestCookieMap == cookie]': '[true, true]',
    '[facesContext.application == facesContext.application, component.parent == view]': '[true, true]',
    "facesContext.attributes.put('a', 1); facesContext.attributes.a": '1',
    "view.attributes.put('a', 2); view.attributes.a": '2',
    "request.setAttribute('r', 3); r": '3',
    '[view.id, view.renderKitId, view.rendered, view.childCount > 0]': '[j_id1, HTML_BASIC, true, true]',
    '[request.getSession(false), session.new, externalContext.getSessionId(false)]': '[null, true, ]',
    '[request.protocol, request.contentLength, request.cookies, request.dispatcherType]':
      '[HTTP/1.1, -1, null, REQUEST]',
    "[request.parameterNames.nextElement(), header.keySet().contains('host'), request.localPort > 0]":
      '[q, true, true]',
    "[application.getMimeType('a.png'), externalContext.encodeRedirectURL('/a', {'b': [1, 2]})]":
      '[image/png, /a?b=1&b=2]',
    '[externalContext.response.status, externalContext.responseContentType]': '[200, text/html;charset=UTF-8]',
    "facesContext.application.viewHandler.getActionURL(facesContext, '/a.xhtml')": '/a.xhtml',
    "facesContext.application.resourceHandler.createResource('absent.css')": '',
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

t.test('a page can set the headers, cookies and status of its response', async (t) => {
  const calls = [
    "response.setHeader('X-One', 'a')",
    "response.addHeader('X-One', 'b')",
    "response.setDateHeader('Expires', 0)",
    "addResponseCookie('seen', 'yes', {'maxAge': 60})",
    'setResponseStatus(201)',
  ];
  const { status, headers } = await open(t, calls.map((call) => `#{externalContext.${call}}`).join(''));
  t.strictSame([status, headers.get('x-one'), headers.get('expires')], [201, 'a, b', 'Thu, 01 Jan 1970 00:00:00 GMT']);
  t.match(headers.get('set-cookie'), 'seen=yes; Max-Age=60');
  t.equal((await open(t, '#{externalContext.responseSendError(404, null)}')).status, 404);
});

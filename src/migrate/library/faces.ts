/** Faces and servlets. Java has many objects for one request, and here each of them is the context. */
import { type Argument, describe, type LibraryClass, NOTHING, names, type Rule } from './entry.js';

export const CONTEXT = 'FacesContext';

export const contextual = (name: string, java: string[], rules: Record<string, Rule>, ...supertypes: string[]) =>
  describe(name, { java, supertypes, written: CONTEXT }, rules);

const faces = (list: string): string[] => names('jakarta.faces', list);
const servlet = (list: string): string[] => names('jakarta.servlet', list);

const attributesOf = (scope: string): Record<string, Rule> => ({
  'getAttribute(String): Object': `$0.${scope}.get($1) ?? null`,
  'setAttribute(String, Object)': `$0.${scope}.set($1, $2)`,
  'removeAttribute(String)': `$0.${scope}.delete($1)`,
});

const OF_USERS = {
  'getRemoteUser(): String?': 'java.request($0).remoteUser',
  'getUserPrincipal(): Principal?': 'java.request($0).remoteUser',
  'isUserInRole(String): boolean': 'java.request($0).isUserInRole($1)',
};

const inViewLocale = (_name: Argument, locale: Argument): string | undefined =>
  /[cC]ontext\d*!?\.locale$/.test(locale.text) ? '$1' : undefined;

const inUnicode = ({ constant }: Argument): string | undefined =>
  /^utf-?8$/i.test(`${constant}`) ? NOTHING : undefined;

const beanNamed = (name: unknown): string | undefined =>
  typeof name === 'string' && /^\w+$/.test(name) ? `$0.bean<any>('${name}')` : undefined;

const selectItem = (count: number): string =>
  `{ ${['value', 'label', 'description', 'disabled']
    .slice(0, count)
    .map((name, index) => `${name}: $${index + 1}`)
    .join(', ')} }`;

export const FACES: readonly LibraryClass[] = [
  contextual('FacesContext', faces('context.FacesContext'), {
    'static getCurrentInstance(): FacesContext': '$context',
    'getExternalContext(): ExternalContext | getApplication(): Application': '$0',
    'getViewRoot(): UIViewRoot | getPartialViewContext(): PartialViewContext': '$0',
    'addMessage(String?, FacesMessage)': '$0.addMessage($1, $2)',
    'isPostback(): boolean': '$0.postback',
    'isValidationFailed(): boolean': '$0.validationFailed',
    'validationFailed()': '$0.failValidation()',
    'renderResponse()': '$0.renderResponse()',
    'getCurrentPhaseId(): PhaseId': '$0.phase',
    'getELContext(): ELContext': '$0',
  }),
  contextual('ELContext', ['jakarta.el.ELContext'], { 'getELResolver(): ELResolver': '$0' }),
  contextual('ELResolver', ['jakarta.el.ELResolver'], {
    'getValue(ELContext, Object, Object): Object': (_context, base, { constant }) =>
      base.type === 'null' ? beanNamed(constant) : undefined,
  }),
  contextual('FlowHandler', faces('flow.FlowHandler'), { 'getCurrentFlowScope(): ScopeMap': '$0.flowScope' }),
  contextual('Conversation', ['jakarta.enterprise.context.Conversation'], {
    'begin()': '$0.conversation.begin()',
    'begin(String)': '$0.conversation.begin($1)',
    'end()': '$0.conversation.end()',
    'getId(): String?': '$0.conversation.id',
    'isTransient(): boolean': '$0.conversation.transient',
    'setTimeout(long)': '$0.conversation.timeout = $1',
  }),
  contextual('ExternalContext', faces('context.ExternalContext'), {
    ...OF_USERS,
    'getRequest(): ServletRequest | getResponse(): ServletResponse | getFlash(): Flash': '$0',
    'getSession(boolean): HttpSession': '$0',
    'getRequestParameterMap(): ParameterMap': 'java.parameters($0)',
    'getRequestMap(): ScopeMap': '$0.requestScope',
    'getSessionMap(): ScopeMap': '$0.sessionScope',
    'getApplicationMap(): ScopeMap': '$0.applicationScope',
    'getRequestContextPath(): String | getApplicationContextPath(): String': 'java.request($0).contextPath',
    'getRequestLocale(): Locale?': 'java.request($0).locale',
    'redirect(String)': 'java.redirect($0, $1)',
    'invalidateSession()': '$0.invalidateSession()',
    'setResponseStatus(int)': '$0.setStatus($1)',
    'setResponseHeader(String, String)': '$0.setHeader($1, $2)',
  }),
  describe(
    'ScopeMap',
    { supertypes: ['Map<String,Object>'], written: 'Map<string, any>', isView: true },
    {
      // In Java that also ends the scope's managed beans, which a logout relies on.
      'clear()': null,
    },
  ),
  describe('ParameterMap', { supertypes: ['Map<String,String>'], written: 'Map<string, string>' }),
  contextual('Flash', faces('context.Flash'), {
    'setKeepMessages(boolean)': '$0.flash.keepMessages = $1',
    'put(String, Object)': '$0.flash.set($1, $2)',
    'get(String): Object': '$0.flash.get($1) ?? null',
    'containsKey(String): boolean': '$0.flash.has($1)',
    'keep(String)': '$0.flash.keep($1)',
  }),
  contextual('Application', faces('application.Application'), {
    'getNavigationHandler(): NavigationHandler | getFlowHandler(): FlowHandler | getELResolver(): ELResolver': '$0',
    'evaluateExpressionGet(FacesContext, String, Class): Object': (_context, { constant }) =>
      beanNamed(/^#\{(\w+)\}$/.exec(`${constant}`)?.[1]),
    'getMessageBundle(): String?': '$0.application.messageBundle',
    'getDefaultLocale(): Locale?': '$0.application.defaultLocale',
    'getResourceBundle(FacesContext, String): ResourceBundle': '$2',
  }),
  contextual('NavigationHandler', faces('application.NavigationHandler application.ConfigurableNavigationHandler'), {
    'handleNavigation(FacesContext, String?, String)': '$0.navigate($3)',
    'performNavigation(String)': '$0.navigate($1)',
  }),
  contextual('UIViewRoot', faces('component.UIViewRoot'), {
    'getViewId(): String': '$0.viewId',
    'getLocale(): Locale': '$0.locale',
    'setLocale(Locale)': '$0.locale = $1',
    'getViewMap(): ScopeMap': '$0.viewScope',
    'findComponent(String): UIComponent?': '$0.findComponent($1)',
  }),
  contextual('PartialViewContext', faces('context.PartialViewContext'), {
    'isAjaxRequest(): boolean': '$0.ajax',
    'getRenderIds(): RenderIds': '$0',
  }),
  contextual('RenderIds', [], { 'add(String)': '$0.render($1)' }),
  contextual('ServletRequest', servlet('ServletRequest http.HttpServletRequest'), {
    ...OF_USERS,
    ...attributesOf('requestScope'),
    'getSession(): HttpSession | getSession(boolean): HttpSession': '$0',
    'getParameter(String): String?': '$0.params[$1] ?? null',
    'getHeader(String): String?': 'java.request($0).getHeader($1)',
    'getContextPath(): String': 'java.request($0).contextPath',
    'getRequestURI(): String': 'java.request($0).requestURI',
    'getRequestURL(): StringBuilder': 'new java.StringBuilder(java.request($0).requestURL)',
    'getParameterValues(String): String[]?': 'java.request($0).getParameterValues($1)',
    'getServletPath(): String': 'java.request($0).servletPath',
    'getQueryString(): String?': 'java.request($0).queryString',
    'getMethod(): String': 'java.request($0).method',
    'getRemoteAddr(): String?': 'java.request($0).remoteAddr',
    'isSecure(): boolean': 'java.request($0).secure',
    'setCharacterEncoding(String)': inUnicode,
    'changeSessionId()': '$0.renewSessionId()',
  }),
  contextual('ServletResponse', servlet('ServletResponse http.HttpServletResponse'), {
    'static SC_UNAUTHORIZED: int': '401',
    'static SC_FORBIDDEN: int': '403',
    'static SC_NOT_FOUND: int': '404',
    'sendRedirect(String)': 'java.redirect($0, $1)',
    'setCharacterEncoding(String)': inUnicode,
    'setStatus(int)': '$0.setStatus($1)',
    'sendError(int) | sendError(int, String)': 'java.sendError($0, $1)',
    'setHeader(String, String)': '$0.setHeader($1, $2)',
    'setDateHeader(String, long)': '$0.setHeader($1, new Date($2).toUTCString())',
  }),
  contextual('HttpSession', servlet('http.HttpSession'), {
    ...attributesOf('sessionScope'),
    'invalidate()': '$0.invalidateSession()',
  }),
  describe(
    'FilterChain',
    { java: servlet('FilterChain'), written: 'java.FilterChain' },
    {
      'doFilter(ServletRequest, ServletResponse)': '$0.proceed()',
    },
  ),
  describe('Principal', { java: ['java.security.Principal'], written: 'string' }, { 'getName(): String': '$0' }),
  // A bundle is held as its name.
  describe(
    'ResourceBundle',
    { java: ['java.util.ResourceBundle'], written: 'string' },
    {
      'static getBundle(String): ResourceBundle': '$1',
      'static getBundle(String, Locale): ResourceBundle': inViewLocale,
      'getString(String): String': 'java.bundleText($context, $0, $1)',
    },
  ),
  describe('Severity', { java: faces('application.FacesMessage.Severity'), written: 'java.Severity', isSimple: true }),
  describe(
    'FacesMessage',
    { java: faces('application.FacesMessage'), written: 'java.FacesMessage' },
    {
      ...Object.fromEntries(
        ['info', 'warn', 'error', 'fatal'].map((name) => [
          `static SEVERITY_${name.toUpperCase()}: Severity`,
          `'${name}'`,
        ]),
      ),
      'new()': "{ severity: 'info', summary: '' }",
      'new(String)': "{ severity: 'info', summary: $1 }",
      'new(String, String)': "{ severity: 'info', summary: $1, detail: $2 }",
      'new(Severity, String, String)': '{ severity: $1, summary: $2, detail: $3 }',
      'setSeverity(Severity)': '$0.severity = $1',
      'setSummary(String)': '$0.summary = $1',
      'setDetail(String)': '$0.detail = $1',
      'getSummary(): String': '$0.summary',
    },
  ),
  describe(
    'Rejection',
    { java: faces('validator.ValidatorException convert.ConverterException'), written: 'any' },
    {
      'new(FacesMessage) | new(FacesMessage, Throwable)': 'java.reject($context, $1)',
      'new(String) | new(String, Throwable)': '$context.reject($1)',
    },
  ),
  describe(
    'SelectItem',
    { java: faces('model.SelectItem'), written: 'java.SelectItem' },
    {
      'new(Object)': selectItem(1),
      'new(Object, String?)': selectItem(2),
      'new(Object, String?, String?)': selectItem(3),
      'new(Object, String?, String?, boolean)': selectItem(4),
      'getValue(): Object': '$0.value',
      'getLabel(): String?': '$0.label ?? null',
      'setDisabled(boolean)': '$0.disabled = $1',
      'setNoSelectionOption(boolean)': '$0.noSelectionOption = $1',
    },
  ),
];

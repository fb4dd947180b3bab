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

const PHASES =
  'ANY_PHASE RESTORE_VIEW APPLY_REQUEST_VALUES PROCESS_VALIDATIONS UPDATE_MODEL_VALUES INVOKE_APPLICATION RENDER_RESPONSE';

const inViewLocale = (_name: Argument, locale: Argument): string | undefined =>
  /[cC]ontext\d*!?\.locale$/.test(locale.text) ? '$1' : undefined;

const inUnicode = ({ constant }: Argument): string | undefined =>
  /^utf-?8$/i.test(`${constant}`) ? NOTHING : undefined;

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
    'getNavigationHandler(): NavigationHandler': '$0',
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
  describe(
    'UIComponent',
    {
      java: [
        ...names('jakarta.faces.component', 'UIComponent UIComponentBase UIInput UIOutput UICommand UIForm UIData'),
        ...names('jakarta.faces.component', 'UINamingContainer UISelectOne UISelectMany UISelectBoolean UIPanel'),
        ...names('jakarta.faces.component', 'EditableValueHolder ValueHolder'),
        ...names('jakarta.faces.component.html', 'HtmlInputText HtmlInputSecret HtmlOutputText HtmlDataTable HtmlForm'),
        ...names('jakarta.faces.component.html', 'HtmlSelectOneMenu HtmlCommandButton HtmlPanelGroup'),
      ],
      written: 'ComponentHandle',
      isInheritable: true,
    },
    {
      'getId(): String': '$0.id',
      'getClientId(): String | getClientId(FacesContext): String': '$0.clientId',
      'getParent(): UIComponent?': '$0.parent',
      'findComponent(String): UIComponent?': '$0.findComponent($1)',
      'getAttributes(): Attributes': '$0',
      'getStateHelper(): StateHelper': '$0',
      'getValue(): Object': '$0.value',
      'getLocalValue(): Object': '$0.localValue',
      'getSubmittedValue(): Object': '$0.submittedValue',
      'getRowData(): Object': '$0.rowData',
      'getRowIndex(): int': '$0.rowIndex',
      'isValid(): boolean': '$0.valid',
      'isRendered(): boolean': '$0.rendered',
      'setValue(Object)': '$0.value = $1',
      'setSubmittedValue(Object)': '$0.submittedValue = $1',
      'setValid(boolean)': '$0.valid = $1',
      'setRendered(boolean)': '$0.rendered = $1',
      'resetValue()': '$0.resetValue()',
    },
  ),
  describe(
    'Attributes',
    { written: 'ComponentHandle' },
    {
      'get(String): Object': '$0.getAttribute($1) ?? null',
      'put(String, Object)': '$0.setAttribute($1, $2)',
    },
  ),
  // What a component keeps in Java is its attributes, and those that code sets last as long as the view.
  describe(
    'StateHelper',
    { written: 'ComponentHandle' },
    {
      'get(Text): Object | eval(Text): Object': '$0.getAttribute($1) ?? null',
      'eval(Text, Object): Object': '$0.getAttribute($1) ?? $2',
      'put(Text, Object)': '$0.setAttribute($1, $2)',
    },
  ),
  describe(
    'FacesEvent',
    {
      java: names('jakarta.faces.event', 'FacesEvent ActionEvent AjaxBehaviorEvent ComponentSystemEvent SystemEvent'),
      written: 'FacesEvent',
    },
    {
      'getComponent(): UIComponent | getSource(): UIComponent': '$0.component',
      'getFacesContext(): FacesContext': '$context',
    },
  ),
  describe(
    'ValueChangeEvent',
    { java: faces('event.ValueChangeEvent'), supertypes: ['FacesEvent'], written: 'ValueChangeEvent' },
    {
      'getNewValue(): Object': '$0.newValue',
      'getOldValue(): Object': '$0.oldValue',
    },
  ),
  describe(
    'PhaseEvent',
    { java: faces('event.PhaseEvent'), written: 'PhaseEvent' },
    {
      'getFacesContext(): FacesContext': '$context',
      'getPhaseId(): PhaseId': '$0.phase',
    },
  ),
  describe(
    'PhaseId',
    { java: faces('event.PhaseId'), written: 'string', isSimple: true },
    Object.fromEntries(PHASES.split(' ').map((name) => [`static ${name}: PhaseId`, `'${name}'`])),
  ),
  describe(
    'PushContext',
    { java: [...faces('push.PushContext'), 'org.omnifaces.cdi.PushContext'], written: 'PushSender' },
    {
      'send(Object)': '$0.send($1)',
      'send(Object, Object)': '$0.send($1, $2)',
    },
  ),
  describe(
    'Part',
    {
      java: [...servlet('http.Part'), ...names('org.primefaces.model', 'UploadedFile file.UploadedFile')],
      written: 'UploadedFile',
    },
    {
      'getSubmittedFileName(): String | getFileName(): String': '$0.name',
      'getContentType(): String': '$0.type',
      'getSize(): long': '$0.size',
    },
  ),
];

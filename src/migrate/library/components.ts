/** Components, and the events that their listeners get. */
import { describe, type LibraryClass, names } from './entry.js';

const faces = (list: string): string[] => names('jakarta.faces', list);

const PHASES =
  'ANY_PHASE RESTORE_VIEW APPLY_REQUEST_VALUES PROCESS_VALIDATIONS UPDATE_MODEL_VALUES INVOKE_APPLICATION RENDER_RESPONSE';

export const COMPONENTS: readonly LibraryClass[] = [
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
      java: [
        ...names('jakarta.servlet', 'http.Part'),
        ...names('org.primefaces.model', 'UploadedFile file.UploadedFile'),
      ],
      written: 'UploadedFile',
    },
    {
      'getSubmittedFileName(): String | getFileName(): String': '$0.name',
      'getContentType(): String': '$0.type',
      'getSize(): long': '$0.size',
    },
  ),
];

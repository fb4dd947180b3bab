/** PrimeFaces and OmniFaces. Their events and models are plain data here, with the same names as properties. */

import { capitalized } from '../../values/identifiers.js';
import { type Argument, describe, type LibraryClass, names, type Rule } from './entry.js';
import { contextual } from './faces.js';

/** `object: T` gives `getObject()`. */
function getters(...properties: string[]): Record<string, Rule> {
  return Object.fromEntries(
    properties.map((property) => {
      const [name = '', type] = property.split(': ');
      return [`get${capitalized(name)}(): ${type}`, `$0.${name}`];
    }),
  );
}

const event = (list: string, ...properties: string[]): LibraryClass =>
  describe(
    list.replace(/ .*/, ''),
    {
      java: names('org.primefaces.event', list),
      variables: 'T',
      supertypes: ['FacesEvent'],
      written: 'java.WidgetEvent',
    },
    getters(...properties),
  );

/** OmniFaces passes a message through MessageFormat, which changes nothing while there are no parameters. */
function messageRules(): Record<string, Rule> {
  const rules = ['info', 'warn', 'error', 'fatal'].flatMap((severity) => {
    const name = capitalized(severity);
    const rule = (clientId: string, text: string, helper = 'java.addMessage') => {
      const skipped = clientId === 'null' ? 1 : 2;
      const isPlain = ({ type }: Argument): boolean => type === 'String';
      return (...args: Argument[]) =>
        args.slice(skipped).every(isPlain) ? `${helper}($context, ${clientId}, '${severity}', ${text}, $*)` : undefined;
    };
    return [
      [`static addGlobal${name}(String, Object...)`, rule('null', '$1')],
      [`static add${name}(String?, String, Object...)`, rule('$1', '$2')],
      [`static addFlashGlobal${name}(String, Object...)`, rule('null', '$1', 'java.addFlashMessage')],
    ];
  });
  return Object.fromEntries(rules);
}

const scopeRules = (name: string, scope: string): Record<string, Rule> => ({
  [`static get${name}Attribute(String): Object`]: `$context.${scope}.get($1) ?? null`,
  [`static set${name}Attribute(String, Object)`]: `$context.${scope}.set($1, $2)`,
});

export const WIDGETS: readonly LibraryClass[] = [
  contextual('PrimeFaces', ['org.primefaces.PrimeFaces', 'org.primefaces.context.RequestContext'], {
    'static current(): PrimeFaces | static getCurrentInstance(): PrimeFaces': '$context',
    'ajax(): PrimeFaces': '$0',
    'executeScript(String) | execute(String)': '$0.executeScript($1)',
    'update(String...)': 'java.update($0, $*)',
    'addCallbackParam(String, Object)': '$0.addCallbackParam($1, $2)',
    'isAjaxRequest(): boolean': '$0.ajax',
  }),
  event('SelectEvent UnselectEvent RowEditEvent', 'object: T?'),
  event('CellEditEvent', 'oldValue: T?', 'newValue: T?', 'rowIndex: int'),
  event('FileUploadEvent', 'file: Part'),
  event('FlowEvent', 'oldStep: String', 'newStep: String'),
  event('RateEvent', 'rating: T?'),
  event('ReorderEvent', 'fromIndex: int', 'toIndex: int'),
  event('TabChangeEvent TabCloseEvent', 'data: T?'),
  event('NodeSelectEvent NodeUnselectEvent NodeExpandEvent NodeCollapseEvent', 'treeNode: TreeNode<Object>'),
  event('TransferEvent', 'items: List<Object>'),
  event('CloseEvent ToggleEvent'),
  describe(
    'DualListModel',
    { java: ['org.primefaces.model.DualListModel'], variables: 'T', written: '{ source: $T[]; target: $T[] }' },
    {
      'new()': '{ source: [], target: [] }',
      'new(List<T>, List<T>)': '{ source: $1, target: $2 }',
      ...getters('source: List<T>', 'target: List<T>'),
      'setSource(List<T>)': '$0.source = $1',
      'setTarget(List<T>)': '$0.target = $1',
    },
  ),
  describe(
    'TreeNode',
    { java: names('org.primefaces.model', 'TreeNode DefaultTreeNode'), variables: 'T', written: 'java.TreeNode' },
    {
      'new()': 'java.treeNode(null)',
      'new(Object)': 'java.treeNode($1)',
      'new(Object, TreeNode<Object>?)': 'java.treeNode($1, $2)',
      'new(String, Object, TreeNode<Object>?)': 'java.typedTreeNode($1, $2, $3)',
      ...getters('data: T?', 'type: String', 'children: List<TreeNode<T>>'),
      'isExpanded(): boolean': '$0.expanded',
      'setExpanded(boolean)': '$0.expanded = $1',
      'setSelectable(boolean)': '$0.selectable = $1',
    },
  ),
  describe('Messages', { java: ['org.omnifaces.util.Messages'], written: 'any' }, messageRules()),
  describe(
    'Ajax',
    { java: ['org.omnifaces.util.Ajax'], written: 'any' },
    {
      'static update(String...)': 'java.update($context, $*)',
      'static oncomplete(String)': '$context.executeScript($1)',
    },
  ),
  describe(
    'Faces',
    { java: ['org.omnifaces.util.Faces'], written: 'any' },
    {
      'static getContext(): FacesContext | static getExternalContext(): ExternalContext': '$context',
      'static getRequest(): ServletRequest | static getResponse(): ServletResponse': '$context',
      'static getSession(): HttpSession | static getFlash(): Flash': '$context',
      'static getRequestParameter(String): String?': '$context.params[$1] ?? null',
      'static getRequestContextPath(): String': 'java.request($context).contextPath',
      'static getRemoteUser(): String?': 'java.request($context).remoteUser',
      'static isUserInRole(String): boolean': 'java.request($context).isUserInRole($1)',
      'static getViewId(): String': '$context.viewId',
      'static getLocale(): Locale': '$context.locale',
      'static setLocale(Locale)': '$context.locale = $1',
      'static isPostback(): boolean': '$context.postback',
      'static isAjaxRequest(): boolean': '$context.ajax',
      'static isValidationFailed(): boolean': '$context.validationFailed',
      'static validationFailed()': '$context.failValidation()',
      'static invalidateSession()': '$context.invalidateSession()',
      'static navigate(String)': '$context.navigate($1)',
      'static redirect(String)': 'java.redirectFromRoot($context, $1)',
      ...scopeRules('Request', 'requestScope'),
      ...scopeRules('View', 'viewScope'),
      ...scopeRules('Session', 'sessionScope'),
      ...scopeRules('Flash', 'flash'),
    },
  ),
];

// Idioms of Faces, PrimeFaces and OmniFaces that take more than one call of the context.
import type { FacesContext, FacesEvent, Locale } from 'postback';
import { MissingResourceException } from './errors.js';

export type Severity = 'info' | 'warn' | 'error' | 'fatal';

export interface FacesMessage {
  severity: Severity;
  summary: string;
  detail?: string;
}

export interface SelectItem {
  value: unknown;
  label?: string | null;
  description?: string | null;
  disabled?: boolean;
  noSelectionOption?: boolean;
}

// biome-ignore lint/suspicious/noExplicitAny: what an event carries depends on the page
export type WidgetEvent = FacesEvent & Record<string, any>;

export interface TreeNode {
  type: string;
  // biome-ignore lint/suspicious/noExplicitAny: one tree may hold data of several types
  data: any;
  children: TreeNode[];
  expanded: boolean;
  selectable: boolean;
}

export function typedTreeNode(type: string, data: unknown, parent: TreeNode | null = null): TreeNode {
  const node = { type, data, children: [], expanded: false, selectable: true };
  parent?.children.push(node);
  return node;
}

export const treeNode = (data: unknown, parent: TreeNode | null = null): TreeNode =>
  typedTreeNode('default', data, parent);

interface ServletRequest {
  readonly contextPath: string;
  readonly requestURI: string;
  readonly requestURL: string;
  readonly servletPath: string;
  readonly queryString: string | null;
  readonly method: string;
  readonly secure: boolean;
  readonly locale: Locale | null;
  readonly remoteAddr: string | null;
  readonly remoteUser: string | null;
  getHeader(name: string): string | null;
  getParameterValues(name: string): string[] | null;
  isUserInRole(role: string): boolean;
}

/** What pages know as `request`. */
export const request = (context: FacesContext): ServletRequest =>
  (context.externalContext as { request: ServletRequest }).request;

export const parameters = (context: FacesContext): Map<string, string> =>
  new Map(Object.entries(context.params as Record<string, string>));

/** The requests that code has answered itself. */
const answered = new WeakSet<FacesContext>();

/** As in Java, the address may be on another origin. */
export function redirect(context: FacesContext, url: string): void {
  answered.add(context);
  context.redirect(url, { external: true });
}

export function redirectFromRoot(context: FacesContext, url: string): void {
  redirect(context, /^(https?:\/)?\//.test(url) ? url : `/${url}`);
}

export function sendError(context: FacesContext, status: number): void {
  answered.add(context);
  context.setStatus(status);
}

export interface FilterChain {
  proceed(): void;
}

/** In Java a request goes on only if the filter passes it to the chain, and here unless the filter ends it. */
export function runFilter(context: FacesContext, doFilter: (chain: FilterChain) => void): void {
  let isPassedOn = false;
  doFilter({
    proceed() {
      isPassedOn = true;
    },
  });
  if (!isPassedOn && !answered.has(context)) context.setStatus(403);
}

export const reject = (context: FacesContext, { summary, detail }: FacesMessage): never =>
  context.reject(summary, detail);

/** In the view's locale. `bundle` is a base name, or the variable that faces-config.xml gives one. */
export function bundleText(context: FacesContext, bundle: string, key: string): string {
  const found = context.translate(bundle.replace(/^\//, '').replaceAll('/', '.'), key);
  if (found === `???${key}???`) throw new MissingResourceException(`${bundle} has no key ${key}`);
  return found;
}

export function update(context: FacesContext, ...clientIds: string[]): void {
  context.render(...clientIds.map((clientId) => clientId.replace(/^:/, '')));
}

/** With parameters, the text is a MessageFormat, in which quotes protect braces. */
export function addMessage(
  context: FacesContext,
  clientId: string | null,
  severity: Severity,
  text: string,
  ...args: unknown[]
): void {
  const fill = (all: string, quoted?: string, index?: string): string =>
    quoted === undefined ? String(Number(index) < args.length ? args[Number(index)] : all) : quoted || "'";
  const summary = args.length === 0 ? text : text.replace(/'([^']*)'?|\{(\d+)\}/g, fill);
  context.addMessage(clientId, { severity, summary });
}

export function addFlashMessage(...args: Parameters<typeof addMessage>): void {
  args[0].flash.keepMessages = true;
  addMessage(...args);
}

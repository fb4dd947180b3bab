import { literalOf, type ParsedNode } from '../../compiler/parse/parsed.js';
import type { Sources } from '../../compiler/sources/sources.js';
import { COMPONENT, own, required } from '../../components/attributes.js';
import { toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { escapeHtml, jsonAttribute } from '../../markup/escape.js';
import { addressOf, CHANNEL_SCOPES, type ChannelScope } from '../../push/addresses.js';
import { PUSH_PATH } from '../../push/push.js';
import { userId } from '../../push/sender.js';
import { element } from '../../view/html/element.js';
import { resourceUrl } from '../../view/html/resource-urls.js';
import type { Cursor } from '../../view/state/cursor.js';
import { viewTag } from '../../view/state/push-owners.js';
import type { Component } from '../../view/tree/component.js';
import type { ComponentTag } from '../../view/tree/tag.js';

const HANDLERS = ['onopen', 'onmessage', 'onerror', 'onclose'];

function scopeNamed(name: string, hasUser: boolean): ChannelScope | undefined {
  const wanted = name.toLowerCase() || (hasUser ? 'session' : 'application');
  return CHANNEL_SCOPES.find((scope) => scope === wanted && !(hasUser && scope === 'application'));
}

function literal(component: Component, name: string): string {
  const { constant } = component.writtenAttribute(name);
  if (constant) return toText(constant.value);
  throw new PostbackError('bad-attribute', `The ${name} of ${component.tagName} cannot depend on the request.`);
}

function channelOf(component: Component): { channel: string; scope: ChannelScope } {
  const channel = literal(component, 'channel');
  const scope = scopeNamed(literal(component, 'scope'), component.has('user'));
  if (!/^(?!\.+$)[\w.-]{1,64}$/.test(channel))
    throw new PostbackError('bad-attribute', 'A channel is named by up to 64 letters, digits, dots, _ and -.');
  if (scope) return { channel, scope };
  throw new PostbackError('bad-attribute', 'scope must be session or view, or else application if there is no user.');
}

function pushScript({ exchange }: Cursor): string {
  if (!exchange.rendering.isFirstUse('jakarta.faces', 'push.js')) return '';
  const url = escapeHtml(resourceUrl(exchange, 'push.js', 'jakarta.faces') as string);
  return `<script src="${url}"${exchange.nonce ? ` nonce="${exchange.nonce}"` : ''}></script>`;
}

/** The format is PushChannel in src/client/protocol.ts. */
function channelAttribute(component: Component): (cursor: Cursor) => string {
  const { channel, scope } = channelOf(component);
  const [user, connected] = [component.attribute('user'), component.flag('connected', true)];
  const handlers = HANDLERS.map((name) => [name, component.attribute(name)] as const);
  return (cursor) => {
    const { exchange } = cursor;
    const { store, services, request, response } = exchange;
    if (scope === 'view' && exchange.viewState.isTransient)
      throw new PostbackError('bad-attribute', 'A transient view cannot remember a channel whose scope is view.');
    const sessionTag = scope === 'application' ? undefined : store.sessionTag();
    const addresses = [addressOf(scope, channel, scope === 'view' ? viewTag(exchange) : sessionTag)];
    const id = user.get(cursor);
    if (id !== null && id !== '') addresses.push(addressOf('user', channel, userId(id)));
    const ticket = services.push.hub?.tickets.issue(channel, store.browserId(), { addresses, sessionTag }) ?? '';
    // The ticket is of no use to another browser.
    response.setHeader('cache-control', 'no-store');
    return jsonAttribute('data-faces-push', {
      channel,
      url: `${request.basePath}${PUSH_PATH}${channel}?${ticket}`,
      key: addressOf(scope, channel, [sessionTag, ...addresses].join()),
      connected: connected.get(cursor),
      heartbeat: services.settings.pushHeartbeatMs,
      ...Object.fromEntries(handlers.map(([name, handler]) => [name, toText(handler.get(cursor)) || undefined])),
    });
  };
}

export const websocket: ComponentTag = {
  kind: 'component',
  description: 'Opens a channel on which the server can send messages to the page.',
  attributes: { ...COMPONENT, ...required('channel'), ...own(['connected scope user', ...HANDLERS].join(' ')) },
  events: {},
  anyEvent: true,
  // The comments let an Ajax update bring it back after it has not been rendered.
  elementless: true,
  setUp(component) {
    const { view } = component;
    const { channel, scope } = channelOf(component);
    const declared = view.services.push.declare(channel, scope);
    if (declared !== scope) {
      const message = `The channel ${channel} has the scope ${declared} elsewhere. Give each scope a channel of its own.`;
      throw new PostbackError('bad-attribute', message);
    }
    view.needsScript = true;
    view.ajaxTargets.add(component);
    view.whenBuilt.push(() => {
      // The root's entry serves whole pages, and the tag's own an Ajax update that brings it into the page.
      for (const owner of [view.root, component])
        view.relocated[view.hasHead ? 'head' : 'body'].push({
          component: owner,
          write: (out) => out.dynamic(pushScript),
        });
    });
  },
  render(component, out) {
    element(out, component, 'span', { id: component.clientIdValue, hidden: 'hidden' }, undefined, {
      extra: (part) => part.dynamic(channelAttribute(component)),
    });
  },
};

/** A file that only a dynamic include reaches is built on first use, but every instance must know its channels. */
export function declareUnbuiltChannels(sources: Sources): void {
  const visit = (node: ParsedNode): void => {
    if (node.kind !== 'tag') return;
    const channel = node.standardName === 'f:websocket' && literalOf(node, 'channel');
    const named = node.attributes.has('scope') ? literalOf(node, 'scope') : '';
    const scope = channel && named !== undefined && scopeNamed(named, node.attributes.has('user'));
    if (channel && scope) sources.services.push.declare(channel, scope);
    node.children.forEach(visit);
  };
  const parsed = new Set([...sources.parsed()].map(({ path }) => path));
  for (const path of sources.manifest.under('/WEB-INF')) {
    if (path.endsWith('.xhtml') && !parsed.has(path) && sources.manifest.read(path).includes(':websocket'))
      sources.read(path);
  }
  for (const file of sources.parsed()) if (sources.mayMention(file.path, 'websocket')) file.nodes.forEach(visit);
}

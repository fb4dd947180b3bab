/** One run of the compiler: expand, mount, then finish. */

import { escapeHtml } from '../../markup/escape.js';
import { includeFacesScript } from '../../view/html/faces-script.js';
import { Component, type ViewNode } from '../../view/tree/component.js';
import { subscribeHooks } from '../../view/tree/system-events.js';
import type { ComponentTag } from '../../view/tree/tag.js';
import { located } from '../../view/tree/value.js';
import type { View } from '../../view/tree/view.js';
import { Expansion } from '../expand/expansion.js';
import { EMPTY_ENVIRONMENT } from '../link/environment.js';
import { findTag } from '../parse/parsed.js';
import type { Build } from './build.js';
import { Editor } from './editor.js';
import { fill } from './mount.js';

const ROOT: ComponentTag = {
  kind: 'component',
  description: 'The root of a view.',
  attributes: {},
  role: 'root',
  namingContainer: true,
  render: (root, out) => {
    out.markup(root.view.prologue).nodes(root.children);
    // With no h:head or h:body to go to, scripts and stylesheets still reach the browser.
    if (!root.view.hasBody && !root.view.hasHead) out.relocated(root.view, 'head');
    if (!root.view.hasBody) out.relocated(root.view, 'body');
  },
};

export function runBuild(build: Build): View {
  const { view, request } = build;
  const place = {
    view,
    parent: null,
    container: null,
    form: null,
    loop: null,
    idLoop: null,
    prefix: '',
    staticPrefix: '',
  };
  const origin = { location: { file: view.id, line: 1, column: 1 } };
  const source = {
    type: ROOT,
    tagName: 'f:view',
    origin,
    id: 'j_id1',
    hasOwnId: false,
    key: 0,
    attributes: new Map(),
    escape: escapeHtml,
  };
  const root = new Component(source, place);
  root.members = new Map();
  view.components.push(root);

  const editor = request.edits?.key ? new Editor(build, request.edits) : undefined;
  build.editor = editor;
  const expansion = new Expansion(build, EMPTY_ENVIRONMENT);
  const items = expansion.collect(() => {
    const viewTag = request.metadataOnly ? findTag(request.page.nodes, 'f:view') : undefined;
    if (viewTag) expansion.nodes([{ ...viewTag, children: [] }]);
    if (build.metadata) expansion.nodes([{ ...build.metadata }]);
    if (!request.metadataOnly) expansion.nodes(request.page.nodes);
  });
  editor?.survey(items);
  fill(build, root, items, { place, path: '', wrappers: [] });
  finish(build);
  view.edits = editor?.result();
  return view;
}

function finish(build: Build): void {
  const { view } = build;
  build.reportDuplicates();
  for (const component of view.components) guard(build, component, () => setUp(build, component));
  for (const work of view.whenBuilt.splice(0)) guard(build, view.root, work);
  if (view.needsScript) includeFacesScript(view);
  for (const component of view.components.toReversed()) {
    const { facets, children } = component;
    const inside = facets.size > 0 ? [...facets.values(), children].flat() : children;
    if (inside.some(isActive)) component.active = inside.filter(isActive).slice();
  }
  const declaration = build.outerFiles.find((file) => file.declaration)?.declaration;
  view.prologue = [declaration, !view.hasDoctype && build.doctype].map((line) => (line ? `${line}\n` : '')).join('');
  view.fingerprint = build.fingerprint.of(view.components);
  view.answers = build.questions.recorded();
  if (!build.request.metadataOnly) guard(build, view.root, () => view.rendererOf(view.root));
}

const isActive = (node: ViewNode): node is Component => node instanceof Component && node.isActive;

function setUp(build: Build, component: Component): void {
  const { view } = build;
  subscribeHooks(component);
  if (component.type.needsScript) view.needsScript = true;
  component.type.setUp?.(component);
  component.processor = component.type.process?.(component);
  if (component.attached.listeners) view.listening.push(component);
  if (!component.has('binding')) return;
  const target = component.writtenAttribute('binding');
  if (target.name !== undefined) view.named.set(target.name, component);
  else if (target.set) view.bindings.push({ component, target });
}

function guard(build: Build, component: Component, work: () => void): void {
  try {
    work();
  } catch (thrown) {
    build.fail(located(thrown, component.origin));
  }
}

/** Mistakes in how the components of a view stand to each other. */
import { FOREIGN_TAG } from '../compiler/parse/foreign.js';
import type { Tag } from '../compiler/parse/parsed.js';
import { toText } from '../el/index.js';
import { formatLocation } from '../errors/error.js';
import type { Component } from '../view/tree/component.js';
import { type Finding, finding } from './finding.js';
import type { Project } from './project.js';
import type { BuiltFile } from './surveys.js';

export function structureFindings(project: Project, { view, isLoose }: BuiltFile): Finding[] {
  return view.components.flatMap((component) => [
    ...nestedForm(component),
    ...(isLoose ? [] : (outsideMetadata(component, project) ?? outsideForm(component))),
    ...conditionalTwin(component, project),
  ]);
}

function nestedForm(component: Component): Finding[] {
  const { type, place, tagName, origin } = component;
  if (type.role !== 'form' || !place.form) return [];
  const outer = formatLocation(place.form.origin.location);
  const message = `${tagName} is inside the form at ${outer}. Browsers drop the inner form, and end the outer one early.`;
  return [finding('warning', { code: 'nested-form', message, location: origin.location })];
}

/** Undefined for a tag that does not belong there. */
function outsideMetadata(component: Component, project: Project): Finding[] | undefined {
  const { view, tagName, origin } = component;
  if (!/:view(Param|Action)$/.test(tagName)) return undefined;
  if (!/^f:view(Param|Action)$/.test(project.tagAt(origin.location)?.tag.standardName ?? '')) return undefined;
  if (view.metadata && component.isInside(view.metadata)) return [];
  // Another f:metadata than the view's own has a finding already.
  if (component.parent?.tagName.endsWith(':metadata')) return [];
  const message = `${tagName} does nothing on a GET, because it is outside f:metadata.`;
  return [finding('warning', { code: 'misplaced-tag', message, location: origin.location })];
}

function outsideForm(component: Component): Finding[] {
  const { type, place, attached, tagName, origin } = component;
  if ((type.role !== 'command' && type.role !== 'input') || place.form || attached.passThrough?.has('form')) return [];
  for (let step = component.parent; step; step = step.parent) {
    // A tag that is not known may be a form.
    if (step === component.view.metadata || step.type === FOREIGN_TAG) return [];
  }
  const written = (name: string): string =>
    toText((attached.passThrough?.get(name) ?? component.writtenAttribute(name)).constant?.value ?? null);
  const acts = component.has('action') || component.has('actionListener') || attached.listeners?.has('action');
  const report = (isCertain: boolean, result: string): Finding[] => {
    const message = `${tagName} is outside any form, so ${result}. Put it in an h:form.`;
    return [finding(isCertain ? 'error' : 'warning', { code: 'outside-form', message, location: origin.location })];
  };
  if (written('disabled') === 'true' || written('readonly') === 'true') return [];
  // faces.js sends an Ajax request with the page's first form.
  if (type.role === 'input') return report(false, 'submitting a form does not send its value');
  if (acts) return report(!attached.behaviors || !component.view.hasForm, 'it has no form to submit');
  return /^(button|reset)$/.test(written('type')) && !attached.behaviors ? [] : report(false, 'it submits nothing');
}

/** The build lets ids repeat in branches. That is wrong when one of the two is built whenever the other is. */
function conditionalTwin(component: Component, project: Project): Finding[] {
  const twin = component.view.byStaticId.get(component.staticId);
  if (!twin || twin.origin.location === component.origin.location || !component.hasOwnId) return [];
  const [own, other] = [branchesOf(component, project), branchesOf(twin, project)];
  const [fewer, more] = own.length < other.length ? [own, other] : [other, own];
  if (more.length === 0 || !fewer.every((branch) => more.includes(branch))) return [];
  const message = `The id ${component.staticId} is already used at ${formatLocation(twin.origin.location)}.`;
  return [finding('warning', { code: 'duplicate-id', message, location: component.origin.location })];
}

function branchesOf(component: Component, project: Project): Tag[] {
  const locations = [];
  for (let step: Component | null = component; step; step = step.parent) {
    locations.push(step.origin.location);
    for (let trail = step.origin.trail; trail; trail = trail.outer) locations.push(trail.location);
  }
  const around = locations.flatMap((location) => project.tagAt(location)?.around ?? []);
  return [...new Set(around)].filter(({ standardName }) => /^c:(if|when|otherwise)$/.test(standardName));
}

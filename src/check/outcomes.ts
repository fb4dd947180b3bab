/** Literal outcomes that lead nowhere. */

import { FOREIGN_TAG } from '../compiler/parse/foreign.js';
import type { NavigationRule } from '../config/configuration.js';
import type { SourceLocation } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import { folderOf } from '../files/paths.js';
import { viewNamed } from '../lifecycle/outcomes.js';
import type { CompiledApplication } from '../load/compile.js';
import type { Component } from '../view/tree/component.js';
import { type Finding, finding } from './finding.js';
import { leadsInFlows } from './flows.js';
import type { BuiltFile, Inspection } from './surveys.js';

const pathOf = (outcome: string): string => outcome.trim().replace(/[?#].*/s, '');

function namesView({ pages }: CompiledApplication, from: string, outcome: string): boolean {
  return viewNamed(pages, from, pathOf(outcome)) !== undefined;
}

/** A template's outcome is looked for again from every page that uses it, and an application may have thousands. */
const MEANT = new WeakMap<CompiledApplication, Map<string, string | undefined>>();

/** A near spelling, or else a view of that name in another folder. */
function meantView(compiled: CompiledApplication, from: string, outcome: string, ruled: string[]): string | undefined {
  const path = pathOf(outcome);
  const folder = path.startsWith('/') ? '' : folderOf(from);
  const known = MEANT.get(compiled) ?? new Map<string, string | undefined>();
  const key = [folder, path, ...ruled].join('\n');
  if (known.has(key)) return known.get(key);
  const hasEnding = /\.\w+$/.test(path);
  const ids = Array.from(compiled.pages.all(), ({ id }) => (hasEnding ? id : id.slice(0, id.lastIndexOf('.'))));
  const spellings = ids.filter((id) => id.startsWith(folder)).map((id) => id.slice(folder.length));
  const name = `/${path.split('/').at(-1)}`;
  const meant = nearSpelling(path, [...ruled, ...spellings]) ?? ids.find((id) => id.endsWith(name));
  MEANT.set(compiled, known.set(key, meant));
  return meant;
}

const hasWebFlow = ({ warnings }: CompiledApplication): boolean =>
  warnings.some(({ message }) => message.includes('Spring Web Flow'));

const appliesTo = ({ from }: NavigationRule, viewId: string): boolean =>
  from.endsWith('*') ? viewId.startsWith(from.slice(0, -1)) : from === viewId;

export function inspectOutcomes(compiled: CompiledApplication, { id, view, isLoose }: BuiltFile): Inspection {
  const rules = compiled.services.configuration.navigationRules.filter((rule) => isLoose || appliesTo(rule, id));
  const cases = rules.flatMap((rule) => rule.cases);
  const { flows } = compiled;
  const within = flows.all.filter((flow) => flows.includes(flow, id));
  const ruled = [...cases.flatMap(({ outcome }) => outcome ?? []), ...within.flatMap(({ nodes }) => [...nodes.keys()])];
  const dependent: SourceLocation[] = [];
  const findings = view.components.flatMap((component) => {
    const attribute = outcomeAttribute(component);
    if (attribute === undefined) return [];
    const { constant, origin } = component.writtenAttribute(attribute);
    const outcome = constant?.value;
    // A relative outcome starts at the view, which is not known for a file that no page uses.
    if (typeof outcome !== 'string' || outcome === '' || (isLoose && !outcome.startsWith('/'))) return [];
    const isView = namesView(compiled, id, outcome);
    if (!isView || !outcome.startsWith('/')) dependent.push(component.origin.location);
    const isRuled = cases.some((one) => (one.outcome ?? outcome) === outcome && (one.action ?? outcome) === outcome);
    if (isRuled || isView || leadsInFlows(flows, within, outcome)) return [];
    const near = meantView(compiled, id, outcome, ruled);
    const { location } = origin ?? component.origin;
    const from = location.file === id || isLoose ? '' : ` from ${id}`;
    const result = attribute === 'outcome' ? `${component.tagName} is shown as disabled` : 'the page stays';
    const message = `The outcome "${outcome}" names no view and matches no navigation rule${from}, so ${result}.`;
    // Staying is what some actions are for, and others name a transition of Spring Web Flow.
    const isMisspelt = near !== undefined && folderOf(near) === folderOf(pathOf(outcome)) && !hasWebFlow(compiled);
    const severity = attribute === 'outcome' || isMisspelt ? 'error' : 'warning';
    return finding(severity, { code: 'unknown-outcome', message, location }, near);
  });
  return { findings, dependent };
}

function outcomeAttribute(component: Component): string | undefined {
  const { type } = component;
  if (type === FOREIGN_TAG || component.writtenAttribute('disabled').constant?.value === 'true') return undefined;
  return ['outcome', 'action'].find((name) => Object.hasOwn(type.attributes, name) && component.has(name));
}

export function ruleFindings(compiled: CompiledApplication): Finding[] {
  return compiled.services.configuration.navigationRules
    .flatMap((rule) => rule.cases)
    .filter(({ to }) => !/[#$]\{/.test(pathOf(to.replace('#{', '${'))) && !namesView(compiled, '/', to))
    .filter(({ to }) => !leadsInFlows(compiled.flows, [], to.slice(1)))
    .map(({ to, location }) => {
      const message = `This navigation case leads to ${to}, which is no view.`;
      return finding('warning', { code: 'unknown-outcome', message, location }, meantView(compiled, '/', to, []));
    });
}

/** Nodes of flows that lead nowhere, and beans of flows that do not exist. */
import type { SourceLocation } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import type { FacesFlow, Flows, Node } from '../flows/flows.js';
import { readOutcome, viewNamed } from '../lifecycle/outcomes.js';
import type { CompiledApplication } from '../load/compile.js';
import type { Value } from '../view/tree/value.js';
import { type Finding, finding } from './finding.js';

const literal = (value: Value | undefined): string[] => (value?.constant ? [String(value.constant.value ?? '')] : []);

const hasRule = (rules: FacesFlow['declared']['rules'], outcome: string): boolean =>
  rules.some(({ cases }) => cases.some((one) => (one.outcome ?? outcome) === outcome));

/** Whether the outcome enters a flow, or means something in one of those that are given. */
export function leadsInFlows(flows: Flows, within: readonly FacesFlow[], outcome: string): boolean {
  const name = readOutcome(outcome).viewId;
  return (
    flows.all.some(({ declared }) => declared.id === name) ||
    within.some(
      ({ nodes, declared }) =>
        nodes.has(name) || hasRule(declared.rules, outcome) || viewNamed(flows.pages, declared.folder, name),
    )
  );
}

export function flowFindings(compiled: CompiledApplication): Finding[] {
  const { flows, services } = compiled;
  const ids = flows.all.map(({ declared }) => declared.id);
  const lostBeans = [...services.beans.values()]
    .filter(({ scope, flow }) => scope === 'flow' && (flow === undefined ? ids.length === 0 : !ids.includes(flow)))
    .map(({ name, file, flow = '' }) => {
      const message = `The bean ${name} has flow scope, but there is no flow${flow && ` ${flow}`}.`;
      const location = { file, line: 1, column: 1 };
      return finding('error', { code: 'outside-flow', message, location }, nearSpelling(flow, ids));
    });
  return [...flows.all.flatMap((flow) => findingsOf(compiled, flow)), ...lostBeans];
}

function findingsOf({ flows, pages, services }: CompiledApplication, flow: FacesFlow): Finding[] {
  const { id, start, folder, location, rules } = flow.declared;
  const report = (message: string, at: SourceLocation, near?: string): Finding =>
    finding('error', { code: 'unknown-outcome', message: `In the flow ${id}, ${message}`, location: at }, near);
  const leads = (outcome: string, within: readonly FacesFlow[]): boolean =>
    outcome !== '' &&
    (leadsInFlows(flows, within, outcome) || hasRule(services.configuration.navigationRules, outcome));
  const isView = (text: string): boolean => viewNamed(pages, '/', readOutcome(text).viewId) !== undefined;

  const ofNode = (nodeId: string, node: Node): Finding[] => {
    const lost = (target: string, what: string, names: Iterable<string> = []): Finding =>
      report(`the node ${nodeId} leads to "${target}", which is ${what}.`, node.location, nearSpelling(target, names));
    switch (node.kind) {
      case 'view':
        return literal(node.view).flatMap((view) => (isView(view) ? [] : lost(view, 'no view')));
      case 'call': {
        const ids = flows.all.map(({ declared }) => declared.id);
        const [documentId] = literal(node.documentId);
        return literal(node.flow).flatMap((called) =>
          documentId === undefined || flows.find(called, documentId) ? [] : lost(called, 'no flow', ids),
        );
      }
      case 'return': {
        // Any other flow may be the caller.
        const callers = flows.all.filter((other) => other !== flow);
        return literal(node.outcome).flatMap((outcome) =>
          leads(outcome, callers) || isView(outcome) ? [] : lost(outcome, "no view and no caller's node"),
        );
      }
      default:
        return [...(node.kind === 'switch' ? node.cases.map(([, outcome]) => outcome) : []), node.outcome]
          .flatMap(literal)
          .flatMap((outcome) =>
            leads(outcome, [flow]) ? [] : lost(outcome, 'no node and no view', flow.nodes.keys()),
          );
    }
  };

  const hasStart = flow.nodes.has(start) || viewNamed(pages, folder, start) !== undefined;
  const noStart = `the start node "${start}" is no node, and no view in ${folder}.`;
  return [
    ...(hasStart ? [] : [report(noStart, location, nearSpelling(start, flow.nodes.keys()))]),
    ...[...flow.nodes].flatMap(([nodeId, node]) => ofNode(nodeId, node)),
    ...rules
      .flatMap(({ cases }) => cases)
      .filter(({ to }) => !/[#$]\{/.test(to) && !isView(to) && !leadsInFlows(flows, [flow], to.slice(1)))
      .map(({ to, location: at }) => report(`a navigation case leads to ${to}, which is no node and no view.`, at)),
  ];
}

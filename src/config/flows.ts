/** Faces Flows as they are written: in faces-config.xml, in a NAME-flow.xml, or by convention alone. */
import type { SourceLocation, Warning } from '../errors/error.js';
import type { Manifest } from '../files/manifest.js';
import { packageFolder } from '../files/packages.js';
import { folderOf } from '../files/paths.js';
import { decodeText } from '../files/text.js';
import { ConfigElement } from './config-element.js';
import type { DeclaredFlow, DeclaredNode } from './configuration.js';
import { readNavigationRules } from './navigation-rules.js';

const FLOW_FILE = /\/([^/]+)\/\1-flow\.xml$/;

/** A flow with nothing but its name. Its pages are those of the folder. */
export function conventionalFlow(id: string, location: SourceLocation, folder = `/${id}/`): DeclaredFlow {
  return { id, documentId: '', folder, start: id, nodes: new Map(), parameters: [], rules: [], location };
}

/** A later flow replaces an earlier one with the same ids. */
export function readFlows(
  manifest: Manifest,
  facesConfigs: readonly ConfigElement[],
  warnings: Warning[],
): DeclaredFlow[] {
  // A package's flows are also at the web root, where the application may have replaced them.
  const files = [...manifest.paths()].filter((path) => FLOW_FILE.test(path) && !packageFolder(path));
  return [
    ...facesConfigs.flatMap((root) => root.all('flow-definition').map((element) => readFlow(element, root))),
    ...files.flatMap((file) => readFlowFile(manifest, file, warnings)),
  ];
}

function readFlowFile(manifest: Manifest, file: string, warnings: Warning[]): DeclaredFlow[] {
  const name = FLOW_FILE.exec(file)?.[1] as string;
  const location = { file, line: 1, column: 1 };
  if (/<flow[\s>]/.test(decodeText(manifest.read(file), file).replace(/<!--.*?-->/gs, ''))) {
    const message = 'Definitions of Spring Web Flow are ignored. Only Faces Flows are supported.';
    warnings.push({ code: 'ignored-config', message, location });
    return [];
  }
  const folder = /^\/(WEB|META)-INF\//.test(file) ? undefined : folderOf(file);
  const root = ConfigElement.open(manifest, file, 'faces-config');
  const flows = root?.all('flow-definition').map((element) => readFlow(element, root, name, folder)) ?? [];
  warnings.push(...(root?.unread() ?? []));
  return flows.length > 0 ? flows : [conventionalFlow(name, location, folder)];
}

function readFlow(element: ConfigElement, root: ConfigElement, name?: string, folder?: string): DeclaredFlow {
  const id = element.attribute('id') || name || element.fail('<flow-definition> needs an id.');
  const nodes = new Map<string, DeclaredNode>();
  for (const node of element.all('view', 'flow-return', 'switch', 'method-call', 'flow-call')) {
    const nodeId = node.attribute('id') || node.fail(`<${node.name}> needs an id.`);
    if (nodes.has(nodeId)) node.fail(`The flow ${id} has two nodes with the id ${nodeId}.`);
    nodes.set(nodeId, readNode(node));
  }
  return {
    ...conventionalFlow(id, element.location, folder),
    documentId: root.optional('name') ?? '',
    start: element.optional('start-node') ?? id,
    nodes,
    parameters: pairs(element.all('inbound-parameter')),
    rules: readNavigationRules(element.all('navigation-rule')),
    initializer: element.optional('initializer'),
    finalizer: element.optional('finalizer'),
  };
}

function readNode(node: ConfigElement): DeclaredNode {
  const { location } = node;
  switch (node.name) {
    case 'view':
      return { kind: 'view', view: node.required('vdl-document'), location };
    case 'flow-return':
      return { kind: 'return', outcome: node.required('from-outcome'), location };
    case 'switch': {
      const cases = node.all('case').map((one) => [one.required('if'), one.required('from-outcome')] as const);
      return { kind: 'switch', cases, outcome: node.optional('default-outcome'), location };
    }
    case 'method-call': {
      const args = node.all('parameter').map((one) => [one.required('value'), one.optional('class')] as const);
      const outcome = node.optional('default-outcome');
      return { kind: 'method', method: node.required('method'), args, outcome, location };
    }
    default: {
      const reference = node.child('flow-reference') ?? node.fail('<flow-call> needs a <flow-reference>.');
      return {
        kind: 'call',
        flow: reference.required('flow-id'),
        documentId: reference.optional('flow-document-id') ?? '',
        parameters: pairs(node.all('outbound-parameter')),
        location,
      };
    }
  }
}

const pairs = (parameters: readonly ConfigElement[]): (readonly [string, string])[] =>
  parameters.map((parameter) => [parameter.required('name'), parameter.required('value')]);

import type { ConfigElement } from './config-element.js';
import type { NavigationCase, NavigationRule } from './configuration.js';
import { yesOrNo } from './setting-values.js';

/** One rule for each from-view-id, with its cases in the order in which they were written. */
export function readNavigationRules(rules: readonly ConfigElement[]): NavigationRule[] {
  const casesByView = new Map<string, NavigationCase[]>();
  for (const rule of rules) {
    const written = rule.optional('from-view-id') ?? '*';
    const from = written === '*' ? written : fromRoot(written);
    casesByView.set(from, [...(casesByView.get(from) ?? []), ...rule.all('navigation-case').map(readCase)]);
  }
  return [...casesByView].map(([from, cases]) => ({ from, cases }));
}

function readCase(element: ConfigElement): NavigationCase {
  const action = element.optional('from-action');
  const outcome = element.optional('from-outcome');
  const condition = element.optional('if');
  const to = element.required('to-view-id');
  const redirect = element.child('redirect');
  const flowDocumentId = element.child('to-flow-document-id')?.text;
  return {
    ...(action !== undefined && { action }),
    ...(outcome !== undefined && { outcome }),
    ...(condition !== undefined && { condition }),
    to: /^[#$]\{/.test(to) ? to : fromRoot(to),
    ...(flowDocumentId !== undefined && { flowDocumentId }),
    ...(redirect && { redirect: readRedirect(redirect) }),
    location: element.location,
  };
}

function readRedirect(redirect: ConfigElement): NonNullable<NavigationCase['redirect']> {
  const include = redirect.attribute('include-view-params') ?? 'false';
  return {
    includeViewParams: redirect.parse(yesOrNo, include, 'include-view-params'),
    // view-param is the name in Faces 2.0.
    params: redirect
      .all('redirect-param', 'view-param')
      .map((param) => [param.required('name'), param.optional('value') ?? ''] as const),
  };
}

function fromRoot(viewId: string): string {
  return viewId.normalize('NFC').replace(/^\/?/, '/');
}

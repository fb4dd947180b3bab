import type { BuildTag, Expansion } from '../../compiler/expand/expansion.js';
import { CAUGHT_ERRORS, CaughtFailure } from '../../compiler/expand/questions.js';
import { constantAttribute } from '../../compiler/link/link.js';
import { childTags, type Tag } from '../../compiler/parse/parsed.js';
import { own, required } from '../../components/attributes.js';
import { toBoolean } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { computed, evaluate } from '../../view/tree/value.js';
import { scopeMap } from './set.js';

export const ifTag: BuildTag = {
  kind: 'build',
  description: 'Builds its content when the test is true.',
  attributes: { ...required('test'), ...own('scope var') },
  expand(tag, expansion) {
    const test = expansion.value(tag, 'test');
    const result = expansion.ask(test, toBoolean);
    const [name, scope] = [expansion.text(tag, 'var'), expansion.text(tag, 'scope')];
    if (name !== null && scope !== null) {
      const map = scopeMap(scope);
      expansion.effect((root) => map(root).set(name, toBoolean(evaluate(test, root))));
    } else if (name !== null) expansion.alias(name, constantAttribute(result ?? true, expansion.originOf(tag)));
    if (result !== false) expansion.given(tag, test, toBoolean, true, () => expansion.branch(result, tag.children));
  },
};

/** Each branch rests on its own test, and on the failure of those before it. */
function firstBranch(whens: readonly Tag[], last: Tag | undefined, expansion: Expansion, wasCertain: boolean): void {
  const [when, ...rest] = whens;
  if (!when) return expansion.branch(wasCertain || undefined, last?.children ?? []);
  const test = expansion.value(when, 'test');
  const result = expansion.ask(test, toBoolean);
  const isCertain = wasCertain && result !== undefined;
  if (result !== false)
    expansion.given(when, test, toBoolean, true, () => expansion.branch(isCertain || undefined, when.children));
  if (!result) expansion.given(when, test, toBoolean, false, () => firstBranch(rest, last, expansion, isCertain));
}

export const choose: BuildTag = {
  kind: 'build',
  description: 'Builds the first c:when whose test is true, or else c:otherwise.',
  attributes: {},
  expand: (tag, expansion) => firstBranch(childTags(tag, 'c:when'), childTags(tag, 'c:otherwise')[0], expansion, true),
};

function branchOfChoose(description: string, attributes: BuildTag['attributes']): BuildTag {
  const expand: BuildTag['expand'] = (tag) => {
    throw new PostbackError('misplaced-tag', `${tag.name} belongs directly inside c:choose.`);
  };
  return { kind: 'build', description, attributes, expand };
}

export const when = branchOfChoose('A branch of c:choose.', required('test'));
export const otherwise = branchOfChoose('The last branch of c:choose.', {});

export const catchTag: BuildTag = {
  kind: 'build',
  description: 'Stops its content at an error that is raised while the view is built, and keeps the error.',
  attributes: own('var'),
  expand(tag, expansion) {
    const catcher = expansion.keyOf(tag);
    let failure: unknown = null;
    try {
      expansion.within({ catcher }, () => expansion.nodes(tag.children));
    } catch (thrown) {
      if (!(thrown instanceof CaughtFailure || thrown instanceof PostbackError)) throw thrown;
      failure = thrown;
    }
    const name = expansion.text(tag, 'var');
    const error = computed(({ exchange }) =>
      failure instanceof CaughtFailure ? (exchange.slot(CAUGHT_ERRORS).get(catcher) ?? new Error()) : failure,
    );
    if (name !== null) expansion.define(tag, name, error);
  },
};

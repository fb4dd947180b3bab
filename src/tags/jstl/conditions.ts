import type { BuildTag } from '../../compiler/expand/expansion.js';
import { CAUGHT_ERRORS, CaughtFailure } from '../../compiler/expand/questions.js';
import { constantAttribute } from '../../compiler/link/link.js';
import { childTags } from '../../compiler/parse/parsed.js';
import { own, required } from '../../components/attributes.js';
import { toBoolean } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { computed } from '../../view/tree/value.js';
import { scopeMap } from './set.js';

export const ifTag: BuildTag = {
  kind: 'build',
  description: 'Builds its content when the test is true.',
  attributes: { ...required('test'), ...own('scope var') },
  expand(tag, expansion) {
    const result = expansion.ask(expansion.value(tag, 'test'), toBoolean);
    const [name, scope] = [expansion.text(tag, 'var'), expansion.text(tag, 'scope')];
    if (name !== null && scope !== null) {
      const map = scopeMap(scope);
      expansion.effect((root) => map(root).set(name, result));
    } else if (name !== null) expansion.alias(name, constantAttribute(result ?? true, expansion.originOf(tag)));
    expansion.branch(result, tag.children);
  },
};

export const choose: BuildTag = {
  kind: 'build',
  description: 'Builds the first c:when whose test is true, or else c:otherwise.',
  attributes: {},
  expand(tag, expansion) {
    let isCertain = true;
    for (const when of childTags(tag, 'c:when')) {
      const result = expansion.ask(expansion.value(when, 'test'), toBoolean);
      isCertain &&= result !== undefined;
      if (result !== false) expansion.branch(isCertain || undefined, when.children);
      if (result) return;
    }
    expansion.branch(isCertain || undefined, childTags(tag, 'c:otherwise')[0]?.children ?? []);
  },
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

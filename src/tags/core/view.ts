import type { BuildTag, Expansion } from '../../compiler/expand/expansion.js';
import type { Tag } from '../../compiler/parse/parsed.js';
import { COMPONENT, own, required } from '../../components/attributes.js';
import { group } from '../../components/group.js';
import { toBoolean, toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { adviceOnMissing } from '../../i18n/index.js';
import { escapeHtml } from '../../markup/escape.js';
import { Locale } from '../../values/locale.js';
import type { Exchange } from '../../view/state/exchange.js';
import { Markup } from '../../view/tree/component.js';
import { addListener } from '../../view/tree/listeners.js';
import type { AttachedTag } from '../../view/tree/tag.js';
import { call, evaluate, located } from '../../view/tree/value.js';
import { chooseFormat } from './response-format.js';

const PHASE_METHODS: AttachedTag = {
  kind: 'attached',
  description: 'The phase methods of f:view.',
  attributes: {},
  attach(component, { attributes }) {
    for (const kind of ['beforePhase', 'afterPhase'] as const) {
      const method = attributes.get(kind)?.link(component);
      if (method) addListener(component, kind, (event, cursor) => call(method, cursor, [event]));
    }
  },
};

/** Has `apply` called for each request, unless the attribute is absent or its value empty. */
function onEachBuild(
  tag: Tag,
  expansion: Expansion,
  name: string,
  apply: (value: unknown, exchange: Exchange) => unknown,
): void {
  if (!tag.attributes.has(name)) return;
  const value = expansion.value(tag, name);
  expansion.effect((root) => {
    const found = evaluate(value, root);
    try {
      if (found !== null && found !== '') apply(found, root.exchange);
    } catch (thrown) {
      throw located(thrown, value.origin);
    }
  });
}

/** Any object with the members of Java's Locale will do, as one from JSON has them. */
function localeIn(value: unknown): Locale | string {
  if (value instanceof Locale) return value;
  if (typeof value !== 'object' || value === null || !('language' in value)) return String(value);
  const { language, script, country } = value as Partial<Locale>;
  return language ? [language, script, country].filter(Boolean).join('-') : '';
}

export const view: BuildTag = {
  kind: 'build',
  description: "Sets the view's locale, contracts, content type and phase methods, or makes it stateless.",
  attributes: own('afterPhase beforePhase contentType contracts encoding locale renderKitId transient'),
  expand(tag, expansion) {
    onEachBuild(tag, expansion, 'locale', (found, { context }) => {
      const locale = localeIn(found);
      if (locale !== '') context.locale = locale;
    });
    onEachBuild(tag, expansion, 'transient', (on, exchange) => exchange.viewState.setTransient(toBoolean(on)));
    chooseFormat(tag, expansion);
    if (tag.attributes.has('contracts')) {
      const names = expansion.ask(expansion.value(tag, 'contracts'), toText);
      const { resources } = expansion.view.services;
      if (names === undefined) expansion.view.contracts = resources.allContracts;
      else if (names !== '') expansion.view.contracts = names.split(',').map((name) => name.trim());
    }
    if (tag.attributes.has('beforePhase') || tag.attributes.has('afterPhase'))
      expansion.nodes([{ ...tag, type: PHASE_METHODS, children: [] }]);
    expansion.nodes(tag.children);
  },
};

export const subview = group('A naming container without an element.', {
  namingContainer: true,
});

export const verbatim = group('Its content as one component. With `escape`, the markup in it is shown as text.', {
  attributes: { ...COMPONENT, ...own('escape') },
  render(component, out) {
    const asText = component.children.map((node) =>
      node instanceof Markup
        ? new Markup(node.segments.map((segment) => (typeof segment === 'string' ? escapeHtml(segment) : segment)))
        : node,
    );
    out.when(
      component.flag('escape'),
      (part) => part.nodes(asText),
      (part) => part.nodes(component.children),
    );
  },
});

export const loadBundle: BuildTag = {
  kind: 'build',
  description: "Makes a bundle, in the view's locale, available under a name.",
  attributes: { ...own('basename'), ...required('var') },
  expand(tag, expansion) {
    const [baseName, name] = [expansion.value(tag, 'basename'), expansion.value(tag, 'var')];
    const { location } = tag;
    expansion.preparation((root) => {
      const { services, locale, context } = root.exchange;
      const wanted = toText(evaluate(baseName, root));
      const bundle = services.bundles.find(wanted, locale);
      if (!bundle)
        throw new PostbackError(
          'missing-file',
          `There is no bundle ${wanted} in WEB-INF/classes. ${adviceOnMissing(wanted)}`,
          { location },
        );
      context.requestScope.set(toText(evaluate(name, root)), bundle);
    });
  },
};

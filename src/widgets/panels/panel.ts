/** Boxes that fold and close, and one that only holds. */
import {
  type Component,
  type Cursor,
  combine,
  computed,
  derive,
  evaluate,
  html,
  own,
  type Participant,
  toBoolean,
  type Value,
  type Writer,
  writeText,
} from '../../library/index.js';
import {
  type Changeable,
  changedOr,
  changeProcessor,
  glyph,
  hasFacetOr,
  ignored,
  innerId,
  keptPart,
  lateContent,
  onlyIf,
  orElse,
  ownField,
  type Root,
  setUpAutoUpdate,
  skipsChildren,
  switches,
  texts,
  widget,
  widgetEvents,
  wording,
  writeChangeField,
  writeFacetOr,
  writeGlyphButton,
  writeRoot,
} from '../core/index.js';

/** Only what the tag lets the person do counts. */
const whenAllowed =
  (permission: string): Changeable[string] =>
  (text, component, cursor) =>
    toBoolean(evaluate(component.phaseAttribute(permission), cursor)) ? text === 'true' : undefined;

/** The members of a tag that folds, and perhaps closes. Each of those is allowed by the attribute of this name. */
export const folding = (toggleable: string) => ({
  events: widgetEvents('toggle close'),
  defaultEvent: 'toggle',
  bundles: ['panels'],
  process: (component: Component) =>
    changeProcessor(component, { collapsed: whenAllowed(toggleable), visible: (text) => text === 'true' }),
  visits: (child: Component, cursor: Cursor) => !skipsChildren(child.parent as Component, cursor),
  eventDetails: (_event: string, { component, cursor }: Participant) => ({
    visibility: ownField(component, cursor, '_collapsed') === 'true' ? 'HIDDEN' : 'VISIBLE',
  }),
});

export function collapsedOf(component: Component, toggleable: string): Value {
  const written = component.flag('collapsed');
  return component.flag(toggleable).constant?.value === false ? written : changedOr(component, 'collapsed', written);
}

const expandedText = (collapsed: Value): Value => onlyIf(collapsed, 'false', 'true');

function writeContent(out: Writer, component: Component, className: string, collapsed: Value): void {
  out
    .markup(`<div class="${className}"`)
    .attribute('id', innerId(component, '_content'))
    .attribute('hidden', onlyIf(collapsed, ''))
    .markup('>');
  out.nodes(component.children).markup('</div>');
}

/** The markup of p:panel, which p:layoutUnit shares. */
export function writePanel(out: Writer, component: Component, toggleable: string, root: Root): void {
  const [folds, closes] = [component.flag(toggleable), component.flag('closable')];
  const collapsed = collapsedOf(component, toggleable);
  const canChange = component.has('closable') || component.has('widgetVar');
  const visible = canChange
    ? changedOr(component, 'visible', component.flag('visible', true))
    : component.flag('visible', true);
  const hasTitleBar = combine(
    [hasFacetOr(component, 'header'), folds, closes],
    (...all) => all.some(Boolean) || component.facets.has('actions'),
  );
  const isActive = canChange || component.has(toggleable);
  const attributes = {
    hidden: onlyIf(
      derive(visible, (shown) => !shown),
      '',
    ),
    ...root.attributes,
  };
  const options = isActive ? switches(component, 'toggleableHeader') : undefined;
  writeRoot(out, component, 'div', { ...root, widget: isActive ? 'panel' : undefined, options, attributes }, () => {
    out.when(hasTitleBar, (bar) => {
      writeFacetOr(
        bar.markup('<div class="ui-panel-titlebar ui-widget-header"><span class="ui-panel-title">'),
        component,
        'header',
      );
      bar.markup('</span>').nodes(component.facets.get('actions')).nodes(component.facets.get('options'));
      bar.when(folds, (part) => {
        part.markup('<button type="button" class="ui-glyph-button ui-panel-titlebar-icon ui-panel-toggler"');
        part.attribute(
          'aria-label',
          orElse(component.attribute('toggleTitle'), wording(component, 'toggle', 'Show or hide')),
        );
        part
          .attribute('aria-expanded', expandedText(collapsed))
          .attribute('aria-controls', innerId(component, '_content'))
          .markup(`>${glyph('down')}</button>`);
      });
      const closeLabel = orElse(component.attribute('closeTitle'), wording(component, 'close', 'Close'));
      bar
        .when(closes, (part) => writeGlyphButton(part, 'ui-panel-titlebar-icon ui-panel-closer', 'close', closeLabel))
        .markup('</div>');
    });
    writeContent(out, component, 'ui-panel-content', collapsed);
    out.when(hasFacetOr(component, 'footer'), (part) => {
      writeFacetOr(part.markup('<div class="ui-panel-footer">'), component, 'footer');
      part.markup('</div>');
    });
    if (component.has(toggleable)) writeChangeField(out, component, 'collapsed');
    if (canChange) writeChangeField(out, component, 'visible');
  });
}

export const panel = widget({
  ...folding('toggleable'),
  description: 'A box with a header and a footer, which may fold or close.',
  attributes: {
    ...own('closable closeTitle collapsed footer header toggleable toggleableHeader toggleTitle visible'),
    ...html('title'),
    ...ignored('closeSpeed menuTitle multiViewState toggleOrientation toggleSpeed'),
  },
  facets: ['header', 'actions', 'options', 'footer'],
  render: (component, out) =>
    writePanel(out, component, 'toggleable', { class: 'ui-panel ui-widget ui-widget-content' }),
});

export const fieldset = widget({
  ...folding('toggleable'),
  description: 'A group of fields with a legend, which may fold.',
  attributes: { ...own('collapsed escape legend toggleable'), ...html('title'), ...ignored('tabindex toggleSpeed') },
  facets: ['legend'],
  render(component, out) {
    const collapsed = collapsedOf(component, 'toggleable');
    const facet = component.facets.get('legend');
    const legend = (part: Writer): unknown =>
      facet ? part.nodes(facet) : writeText(component, part, component.attribute('legend'));
    const toggler = (part: Writer): void => {
      part.markup('<button type="button" class="ui-panel-toggler"').attribute('aria-expanded', expandedText(collapsed));
      legend(part.attribute('aria-controls', innerId(component, '_content')).markup(`>${glyph('down')}`));
      part.markup('</button>');
    };
    writeRoot(out, component, 'fieldset', { class: 'ui-fieldset ui-widget ui-widget-content', widget: 'panel' }, () => {
      out.when(hasFacetOr(component, 'legend'), (part) =>
        part
          .markup('<legend class="ui-fieldset-legend">')
          .when(component.flag('toggleable'), toggler, legend)
          .markup('</legend>'),
      );
      writeContent(out, component, 'ui-fieldset-content', collapsed);
      if (component.has('toggleable')) writeChangeField(out, component, 'collapsed');
    });
  },
});

/** As in PrimeFaces, content that an Ajax request draws again is not deferred a second time. */
function isDeferred(component: Component): Value {
  const [deferred, loaded] = [component.flag('deferred'), component.attribute('loaded')];
  if (deferred.constant?.value === false) return deferred;
  return computed((cursor) => {
    const isLoaded = loaded.get(cursor) ?? (cursor.context.ajax && !keptPart(component, cursor, 'isWaiting'));
    return deferred.get(cursor) === true && !toBoolean(isLoaded);
  });
}

const deferredContent = lateContent(isDeferred, 'ui-outputpanel-content');

export const outputPanel = widget({
  ...deferredContent.members,
  description: 'A container to update. A deferred one fetches its content after the page, or when it comes into view.',
  attributes: { ...own('autoUpdate deferred deferredMode layout loaded'), ...ignored('delay global') },
  facets: ['loading'],
  events: widgetEvents('load'),
  defaultEvent: 'load',
  bundles: ['panels'],
  setUp: setUpAutoUpdate,
  render(component, out) {
    const name = component.attribute('layout').constant?.value === 'inline' ? 'span' : 'div';
    if (!component.has('deferred'))
      return writeRoot(out, component, name, { class: 'ui-outputpanel' }, () => out.nodes(component.children));
    writeRoot(
      out,
      component,
      name,
      { class: 'ui-outputpanel', widget: 'outputPanel', options: texts(component, 'deferredMode') },
      () => {
        deferredContent.write(out, component);
        if (component.facets.has('loading'))
          out.markup('<div class="ui-outputpanel-loading">').nodes(component.facets.get('loading')).markup('</div>');
      },
    );
  },
});

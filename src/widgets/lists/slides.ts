/** The tags that show a few items at a time. All the items are in the page, on a strip that scrolls. */
import {
  type Component,
  type Cursor,
  derive,
  eachRow,
  own,
  type Write,
  type Writer,
  wholeNumber,
} from '../../library/index.js';
import {
  hasFacetOr,
  ignored,
  switches,
  texts,
  widget,
  widgetEvents,
  wording,
  writeFacetOr,
  writeGlyphButton,
  writeRoot,
} from '../core/index.js';
import { askedNumber, everyItem, writeBack } from '../data/index.js';

const SLIDES = {
  bundles: ['slides'],
  namingContainer: true,
  iterates: true,
  /** Without a `value`, its children are the slides. */
  rows: (component: Component) =>
    component.has('value') ? everyItem(component) : (_: Cursor) => ({ items: [null], begin: 0, end: 1, step: 1 }),
} as const;

function writeStrip(out: Writer, component: Component, prefix: string, afterItem: Write = () => {}): void {
  out.markup(`<div class="ui-slides-stage ${prefix}-content">`);
  writeGlyphButton(out, `ui-slides-prev ${prefix}-prev`, 'left', wording(component, 'previous', 'Previous'));
  out
    .markup('<div class="ui-slides-strip" tabindex="0" role="group"')
    .attribute('aria-label', wording(component, 'slides', 'Slides'));
  eachRow(out.markup('>'), component, (row) => {
    for (const nodes of component.has('value')
      ? [component.children]
      : component.childComponents.map((child) => [child])) {
      afterItem(row.markup(`<div class="${prefix}-item">`).nodes(nodes));
      row.markup('</div>');
    }
  });
  out.markup('</div>');
  writeGlyphButton(out, `ui-slides-next ${prefix}-next`, 'right', wording(component, 'next', 'Next'));
  out.markup('</div>');
}

function writeBar(out: Writer, component: Component, name: string, prefix: string): void {
  out.when(hasFacetOr(component, name, `${name}Text`), (part) => {
    writeFacetOr(part.markup(`<div class="${prefix}-${name} ui-slides-bar">`), component, name, `${name}Text`);
    part.markup('</div>');
  });
}

export const carousel = widget({
  ...SLIDES,
  description: 'Shows `numVisible` items of a collection side by side, with buttons that move to the others.',
  attributes: {
    ...own('value var varStatus numVisible numScroll circular autoplayInterval autoPlayInterval headerText footerText'),
    ...ignored(
      'responsive responsiveOptions breakpoint orientation paginator page effect easing itemStyle itemStyleClass',
    ),
  },
  facets: ['header', 'footer'],
  events: widgetEvents('pageChange'),
  eventDetails: (_event, { component, cursor }) => ({ page: askedNumber(component, cursor, 'index') }),
  render(component, out) {
    const options = {
      ...switches(component, 'circular'),
      step: derive(component.attribute('numScroll'), (count) => wholeNumber(count, 'numScroll')),
      visible: derive(component.attribute('numVisible'), (count) => wholeNumber(count, 'numVisible')),
      interval: component.attribute(component.has('autoPlayInterval') ? 'autoPlayInterval' : 'autoplayInterval'),
    };
    writeRoot(out, component, 'div', { class: 'ui-carousel ui-slides ui-widget', widget: 'slides', options }, () => {
      writeBar(out, component, 'header', 'ui-carousel');
      writeStrip(out, component, 'ui-carousel');
      writeBar(out, component, 'footer', 'ui-carousel');
    });
  },
});

export const galleria = widget({
  ...SLIDES,
  description: 'Shows one picture of a collection at a time, above a row of thumbnails.',
  attributes: {
    ...own('value var varStatus activeIndex circular autoPlay transitionInterval fullScreen numVisible'),
    ...own('showThumbnails showCaption'),
    ...ignored('showItemNavigators showIndicators showThumbnailNavigators thumbnailsPosition responsiveOptions'),
    ...ignored('effect panelWidth panelHeight frameWidth frameHeight showFilmstrip'),
  },
  facets: ['header', 'footer', 'caption', 'thumbnail'],
  rowFacets: ['caption', 'thumbnail'],
  events: widgetEvents('change'),
  decodeAjax({ component, cursor }) {
    const index = askedNumber(component, cursor, 'index') ?? Infinity;
    if (index < everyItem(component)(cursor).end) writeBack(component, 'activeIndex', cursor, index);
  },
  render(component, out) {
    const options = {
      ...switches(component, 'circular autoPlay fullScreen'),
      ...switches(component, 'showThumbnails', true),
      ...texts(component, 'activeIndex transitionInterval numVisible'),
      label: wording(component, 'picture', 'Picture'),
      closeLabel: wording(component, 'close', 'Close'),
    };
    writeRoot(out, component, 'div', { class: 'ui-galleria ui-slides ui-widget', widget: 'galleria', options }, () => {
      writeBar(out, component, 'header', 'ui-galleria');
      writeStrip(out, component, 'ui-galleria', (item) => {
        const [caption, thumbnail] = [component.facets.get('caption'), component.facets.get('thumbnail')];
        if (caption)
          item.when(component.flag('showCaption'), (part) =>
            part.markup('<div class="ui-galleria-caption">').nodes(caption).markup('</div>'),
          );
        if (thumbnail) item.markup('<div class="ui-galleria-thumbnail" hidden>').nodes(thumbnail).markup('</div>');
      });
      writeBar(out, component, 'footer', 'ui-galleria');
    });
  },
});

/** Charts, which Chart.js draws. */
import { badAttribute, combine, html, own, toText } from '../../library/index.js';
import {
  ignored,
  orElse,
  ownField,
  switches,
  texts,
  type WidgetTag,
  widget,
  widgetEvents,
  wording,
  writeRoot,
} from '../core/index.js';

/** Values by their label, as the older chart models hold them. */
type Values = Readonly<Record<string, unknown>> | ReadonlyMap<unknown, unknown>;

interface Model {
  type?: string;
  title?: string;
  options?: object;
  data?: Values | { datasets: unknown };
  datasets?: unknown;
  series?: readonly { label?: string; data: Values }[];
}

const entriesOf = (values: Values): [string, unknown][] =>
  (values instanceof Map ? [...values] : Object.entries(values)).map(([label, value]) => [toText(label), value]);

/** The `data` of Chart.js, from any of the shapes that models have had. */
function dataOf(model: Model): object {
  if (model.datasets) return { ...model, options: undefined };
  if (model.data && 'datasets' in model.data) return model.data;
  const series = model.series ?? (model.data ? [{ data: model.data }] : undefined);
  if (!series) throw badAttribute('The model of a chart needs `data`, `datasets` or `series`.');
  const maps = series.map(({ data }) => new Map(entriesOf(data)));
  const labels = [...new Set(maps.flatMap((map) => [...map.keys()]))];
  return {
    labels,
    datasets: series.map(({ label }, index) => ({ label, data: labels.map((key) => maps[index]?.get(key) ?? null) })),
  };
}

function configOf(given: unknown, type: string): object | null {
  if (given === null || given === '') return null;
  let model = given as Model;
  try {
    if (typeof given === 'string') model = JSON.parse(given);
  } catch {
    throw badAttribute('The text of a chart must be JSON.');
  }
  const options =
    model.options ?? (model.title ? { plugins: { title: { display: true, text: model.title } } } : undefined);
  return { type: model.type ?? (type === 'donut' ? 'doughnut' : type || 'bar'), data: dataOf(model), options };
}

const chartTag = (description: string, type?: string): WidgetTag =>
  widget({
    description,
    attributes: {
      ...html('title'),
      ...own('ariaLabel canvasStyle canvasStyleClass extender model type value'),
      ...own('legendPosition seriesColors stacked xaxisLabel yaxisLabel minY maxY'),
      ...ignored('showDataLabels minX maxX fill legendCols shadow sliceMargin dataFormat responsive'),
    },
    events: widgetEvents('itemSelect'),
    defaultEvent: 'itemSelect',
    facets: ['value'],
    bundles: ['packages/chart', 'chart'],
    eventDetails(_event, { component, cursor }) {
      const index = (suffix: string): number =>
        Math.max(0, Math.trunc(Number(ownField(component, cursor, suffix))) || 0);
      return {
        itemIndex: index('_itemIndex'),
        dataSetIndex: index('_dataSetIndex'),
        seriesIndex: index('_dataSetIndex'),
      };
    },
    render(component, out) {
      const model = orElse(component.attribute('model'), component.attribute('value'));
      const config = combine([model, component.attribute('type')], (given, named) =>
        configOf(given, type ?? toText(named)),
      );
      const options = {
        config,
        ...texts(component, 'extender legendPosition seriesColors xaxisLabel yaxisLabel minY maxY'),
        ...switches(component, 'stacked'),
      };
      writeRoot(out, component, 'div', { class: 'ui-chart ui-widget', widget: 'chart', options }, () => {
        out
          .markup('<canvas role="img"')
          .attribute(
            'aria-label',
            orElse(
              component.attribute('ariaLabel'),
              orElse(component.attribute('title'), wording(component, 'chart', 'Chart')),
            ),
          )
          .attribute('class', component.attribute('canvasStyleClass'))
          .attribute('style', component.attribute('canvasStyle'))
          .markup('></canvas>');
        if (component.facets.has('value'))
          out.markup('<template>').nodes(component.facets.get('value')).markup('</template>');
      });
    },
  });

const NAMED = {
  bar: 'bar',
  bubble: 'bubble',
  donut: 'doughnut',
  line: 'line',
  pie: 'pie',
  polarArea: 'polarArea',
  radar: 'radar',
  scatter: 'scatter',
};

export const CHART_TAGS = {
  chart: chartTag('A chart, from a configuration of Chart.js or an older model.'),
  ...Object.fromEntries(
    Object.entries(NAMED).map(([name, type]) => [`${name}Chart`, chartTag(`A p:chart of the type ${type}.`, type)]),
  ),
};

import type { ChartConfiguration, Chart as ChartJs, ChartOptions } from 'chart.js';
import { define, Widget } from '../../core/client/index.js';

declare const Chart: typeof ChartJs;

type Options = Partial<
  Record<'extender' | 'legendPosition' | 'seriesColors' | 'xaxisLabel' | 'yaxisLabel' | 'minY' | 'maxY', string>
> & {
  config?: ChartConfiguration;
  stacked?: boolean;
};

const SIDES = { n: 'top', s: 'bottom', e: 'right', w: 'left' } as const;

class ChartWidget extends Widget<Options> {
  chart: ChartJs | undefined;

  override start(): void {
    const written = this.find<HTMLTemplateElement>('template')?.content.textContent;
    this.options.config ??= written ? JSON.parse(written) : undefined;
    const { config, extender, seriesColors } = this.options;
    if (!config) return;
    config.options = { ...this.#usualOptions(config), ...config.options };
    const colours = seriesColors?.split(',').map((colour) => colour.trim().replace(/^(?=[\da-f]{6}$)/i, '#'));
    for (const [index, dataset] of colours ? config.data.datasets.entries() : []) {
      const colour = /pie|doughnut/.test(config.type) ? colours : colours?.[index];
      Object.assign(dataset, { backgroundColor: colour, borderColor: colour });
    }
    // As in PrimeFaces, the page's function changes `this.cfg.config`.
    if (extender) Reflect.get(window, extender)?.call(this);
    // Setting the general `borderColor` would turn off the automatic colours of datasets.
    Chart.defaults.color = getComputedStyle(this.root).color;
    Chart.defaults.set('scale', { grid: { color: '#8884' } });
    Chart.defaults.elements.arc.borderWidth = 0;
    this.chart = new Chart(this.find('canvas') as HTMLCanvasElement, config);
  }

  /** From the attributes of the older tags. */
  #usualOptions({ type, data }: ChartConfiguration): ChartOptions {
    const { legendPosition = '', xaxisLabel, yaxisLabel, minY, maxY, stacked } = this.options;
    const isRound = /pie|doughnut|polarArea|radar/.test(type);
    const axis = (text?: string): object => ({ stacked, title: { display: Boolean(text), text } });
    const range = { min: minY ? Number(minY) : undefined, max: maxY ? Number(maxY) : undefined };
    const legend = {
      display: isRound || data.datasets.some(({ label }) => label),
      position: SIDES[legendPosition.at(-1) as 'n'] ?? 'top',
    };
    return {
      maintainAspectRatio: false,
      ...(matchMedia('(prefers-reduced-motion: reduce)').matches && { animation: false }),
      plugins: { legend },
      scales: isRound ? undefined : { x: axis(xaxisLabel), y: { ...axis(yaxisLabel), ...range } },
      onClick: (_event, [item]) =>
        item &&
        this.fire('itemSelect', {
          [`${this.id}_itemIndex`]: item.index,
          [`${this.id}_dataSetIndex`]: item.datasetIndex,
        }),
    };
  }

  override destroy(): void {
    this.chart?.destroy();
    super.destroy();
  }
}

define('chart', ChartWidget);

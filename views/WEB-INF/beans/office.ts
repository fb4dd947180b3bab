import { setTimeout as pause } from 'node:timers/promises';
import type {
  FacesContext,
  MenuModel,
  ScheduleEvent,
  StreamedContent,
  UploadedFile,
} from 'postback';

/** The data behind the gallery's overlays, menus, files and charts. */
export default class Office {
  static scope = 'view';
  readonly #context: FacesContext;

  name = '';
  received = 'nothing';
  letter = '<p>Your order has <strong>shipped</strong>.</p>';
  lastMove = '';
  events: ScheduleEvent[] = [
    {
      id: 1,
      title: 'Stocktaking',
      startDate: '2026-03-09',
      endDate: '2026-03-11',
      allDay: true,
    },
    { id: 2, title: 'Delivery', startDate: '2026-03-18T09:30' },
  ];

  constructor(context: FacesContext) {
    this.#context = context;
  }

  get menu(): MenuModel {
    const lamps = { label: 'Lamps', icon: 'pi pi-lightbulb', url: '#lists' };
    const desks = { label: 'Desks', icon: 'pi pi-table', url: '#lists' };
    const orders = { label: 'Open orders', outcome: 'index' };
    return {
      elements: [
        { label: 'Stock', expanded: true, elements: [lamps, desks] },
        { label: 'Orders', elements: [orders] },
      ],
    };
  }

  get sales(): object {
    return {
      labels: ['Q1', 'Q2', 'Q3', 'Q4'],
      datasets: [
        { label: 'Shop', data: [42, 55, 48, 71] },
        { label: 'Online', data: [30, 38, 52, 80] },
      ],
    };
  }

  get shares(): object {
    return { data: { Lamps: 48, Desks: 31, Chairs: 21 } };
  }

  get stamp(): StreamedContent {
    const shape = '<circle cx="24" cy="24" r="20" fill="#2b59d1"/>';
    const content = `<svg xmlns="http://www.w3.org/2000/svg" width="48" height="48">${shape}</svg>`;
    return { type: 'image/svg+xml', content };
  }

  get report(): StreamedContent {
    return { name: 'stock.csv', type: 'text/csv', content: 'Lamp,3\nDesk,8\n' };
  }

  /** The showcase forbids inline script. Without that policy, `onclick` could do this. */
  toggle(widgetVar: string): void {
    this.#context.executeScript(`PF('${widgetVar}').toggle()`);
  }

  work(): Promise<void> {
    return pause(800);
  }

  tell(key: string): void {
    this.#context.addMessage(key, {
      severity: 'info',
      summary: 'Saved',
      detail: 'The order has been stored.',
    });
    this.#context.addMessage(key, {
      severity: 'warn',
      summary: 'Low stock',
      detail: 'Three lamps are left.',
    });
  }

  receive({ file }: { file: UploadedFile }): void {
    this.received = `${file.name}, ${file.size} bytes`;
  }

  moved({ object }: { object: ScheduleEvent | null }): void {
    if (object)
      this.lastMove = `${object.title} is now on ${object.startDate}.`;
  }
}

/** The base of tables and lists: their requests, their paginators, and asking for more rows on scrolling. */
import { type Answer, byId, Widget } from '../../core/client/index.js';

const EXECUTE = 'jakarta.faces.partial.execute';

/** A click on one of these is meant for it, and not for the row or the heading around it. */
export const CONTROLS = 'a,button,input,select,textarea,label,summary,[contenteditable],[popover],dialog,[data-widget]';

export class DataWidget<Options = object> extends Widget<Options> {
  #requests = 0;
  #watcher: IntersectionObserver | undefined;

  override start(): void {
    this.delegate('click', '.ui-paginator [data-page]', ({ dataset }) => this.setPage(Number(dataset.page)));
    this.delegate('change', '.ui-paginator-rpp-options', (menu) =>
      this.setRows(Number((menu as HTMLSelectElement).value)),
    );
    const jump = (field: HTMLElement): unknown => this.setPage(Number((field as HTMLInputElement).value) - 1);
    this.delegate('change', '.ui-paginator-jtp-select,.ui-paginator-jtp-input', jump);
    this.delegate<KeyboardEvent>('keydown', '.ui-paginator-jtp-input', (field, event) => {
      if (event.key !== 'Enter') return;
      event.preventDefault();
      jump(field);
    });
    this.on(document, 'faces:updated', () => this.root.isConnected && this.refresh());
    this.refresh();
  }

  override destroy(): void {
    super.destroy();
    this.#watcher?.disconnect();
  }

  /** A list in a table has paginators and check boxes like the table's own. */
  override owns(element: Element): boolean {
    return element.closest('.ui-table,.ui-list,.ui-tree,.ui-arrange') === this.root;
  }

  /** At the start, and after each update, which may have brought new rows. */
  refresh(): void {
    this.#watcher?.disconnect();
    const marker = this.part('more');
    if (!marker || marker.querySelector(':not(td)') || marker.dataset.asked) return;
    this.#watcher = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && this.loadMore(),
    );
    this.#watcher.observe(marker);
  }

  async loadMore(): Promise<void> {
    const marker = this.part('more');
    if (!marker || marker.dataset.asked) return;
    marker.dataset.asked = 'true';
    const event = ['load', 'liveScroll', 'virtualScroll'].find((name) => this.hasBehavior(name));
    await this.ask('more', { loaded: marker.dataset.loaded }, event);
    delete marker.dataset.asked;
  }

  /** The element whose id is the client id, `_` and this name. */
  part(name: string): HTMLElement | null {
    return byId(`${this.id}_${name}`);
  }

  /** Asks the server to do something. Each request says how things are to be, so that a second behaviour may repeat it. */
  async ask(name: string, details: object = {}, event = name): Promise<Answer | undefined> {
    const given = Object.entries({ ...details, do: name }).filter(([, value]) => value !== undefined);
    const params = Object.fromEntries(
      given.map(([key, value]) => [`data.${key}`, typeof value === 'object' ? JSON.stringify(value) : String(value)]),
    );
    // Whatever else the page has the request process, the widget must hear of it.
    const prepare = (fields: FormData): void => {
      const ids = (fields.get(EXECUTE) as string).split(' ').filter((id) => id !== '@none');
      if (!ids.includes(this.id) && !ids.includes('@all')) fields.set(EXECUTE, [this.id, ...ids].join(' '));
    };
    this.root.ariaBusy = 'true';
    this.#requests++;
    try {
      return await this.request({ event, params, prepare });
    } finally {
      if (--this.#requests === 0) this.root.ariaBusy = null;
    }
  }

  /** Sends a request only if the page listens for the event. */
  tell(event: string, details?: object): void {
    if (this.hasBehavior(event)) this.ask(event, details);
  }

  get #position(): { page: number; pages: number; rows: number; total: number } {
    const [page = 0, pages = 1, rows = 0, total = 0] =
      this.find('.ui-paginator')?.dataset.position?.split(',').map(Number) ?? [];
    return { page, pages, rows, total };
  }

  setPage(page: number): void {
    const now = this.#position;
    if (page >= 0 && page < now.pages && page !== now.page) this.ask('page', { first: page * now.rows });
  }

  setRows(rows: number): void {
    const now = this.#position;
    this.ask('page', { first: now.page * now.rows, rows });
  }

  // The rest is for pages' scripts.

  getPaginator(): object {
    const position = () => this.#position;
    return {
      getCurrentPage: () => position().page,
      getFirst: () => position().page * position().rows,
      getRows: () => position().rows,
      setPage: (page: number) => this.setPage(page),
      setRowsPerPage: (rows: number) => this.setRows(rows),
      next: () => this.setPage(position().page + 1),
      prev: () => this.setPage(position().page - 1),
      get cfg() {
        const { page, pages, rows, total } = position();
        return { page, rows, pageCount: pages, rowCount: total };
      },
    };
  }

  get paginator(): object {
    return this.getPaginator();
  }
}

/** The keys of what is selected, in the hidden field that the server reads. */
export class SelectedKeys {
  constructor(private readonly owner: DataWidget) {}

  get(): Set<string> {
    return new Set(JSON.parse(this.#field?.value ?? '[]'));
  }

  set(keys: Iterable<string>): void {
    if (this.#field) this.#field.value = JSON.stringify([...keys]);
  }

  get #field(): HTMLInputElement | null {
    return this.owner.part('selection') as HTMLInputElement | null;
  }
}

/** Whether the event began at a control inside `holder`. */
export function isAtControl({ target }: Event, holder: Element): boolean {
  const control = (target as Element).closest(CONTROLS);
  return control !== null && control !== holder && holder.contains(control);
}

/** Lets the Tab key stop at one of the items: the one that has the focus, or else `preferred`, or else the first. */
export function keepOneTabStop(items: readonly HTMLElement[], preferred?: HTMLElement): void {
  const stop = items.find((item) => item === document.activeElement) ?? preferred ?? items[0];
  for (const item of items) item.tabIndex = item === stop ? 0 : -1;
}

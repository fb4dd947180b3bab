import type {
  DragDropEvent,
  DualListModel,
  LazyDataModel,
  TreeNode,
} from 'postback';

interface Plant {
  id: number;
  name: string;
  kind: string;
  stock: number;
}

const NAMES = {
  herb: ['Basil', 'Mint', 'Sage', 'Thyme'],
  shrub: ['Lavender', 'Box', 'Lilac', 'Rose'],
  tree: ['Maple', 'Birch', 'Quince', 'Rowan'],
};

const PLANTS: readonly Plant[] = Object.entries(NAMES)
  .flatMap(([kind, names]) => names.map((name) => ({ name, kind })))
  .map((plant, id) => ({ ...plant, id, stock: ((id + 10) * 7) % 12 }));

const LABEL_COUNT = 1_000_000;

/** Stands for a database: it makes only the rows that are asked for. */
const LABELS: LazyDataModel<{ number: number; plant?: string }> = {
  count: async () => LABEL_COUNT,
  async load(first, pageSize, sortBy) {
    const isReversed = sortBy.get('number')?.order === 'DESCENDING';
    const length = Math.min(pageSize, LABEL_COUNT - first);
    return Array.from({ length }, (_, step) => {
      const place = first + step;
      const number = isReversed ? LABEL_COUNT - place : place + 1;
      return { number, plant: PLANTS[number % PLANTS.length]?.name };
    });
  },
};

export default class Nursery {
  static scope = 'view';

  plants: Plant[] = PLANTS.map((plant) => ({ ...plant }));
  chosen: Plant[] = [];
  bed: DualListModel<string> = { source: NAMES.shrub, target: ['Sage'] };
  jobs = ['Water', 'Weed', 'Prune', 'Repot'];
  basket = 'Nothing yet';
  tree = this.#newTree();
  stockTree = this.#newTree();
  nodes: TreeNode[] = [];

  get few(): Plant[] {
    return this.plants.slice(0, 4);
  }

  get kinds(): string[] {
    return Object.keys(NAMES);
  }

  get labels(): LazyDataModel {
    return LABELS;
  }

  ofKind(kind: string): Plant[] {
    return this.plants.filter((plant) => plant.kind === kind);
  }

  stockOf(kind: string): number {
    return this.ofKind(kind).reduce((sum, { stock }) => sum + stock, 0);
  }

  pictureOf({ id }: Plant): string {
    const hue = 90 + id * 45;
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 18 10">
      <path d="M0 0h18v10H0z" fill="hsl(${hue} 45% 85%)"/>
      <path d="M6 8Q6 2 12 2Q12 8 6 8" fill="hsl(${hue} 45% 40%)"/></svg>`;
    return `data:image/svg+xml,${encodeURIComponent(svg)}`;
  }

  drop({ data }: DragDropEvent<Plant>): void {
    this.basket = `One ${data?.name}`;
  }

  #newTree(): TreeNode {
    const children = this.kinds.map((name, place) => ({
      type: 'kind',
      data: { name, stock: this.stockOf(name) },
      expanded: place === 0,
      children: this.ofKind(name).map((data) => ({ data })),
    }));
    return { children };
  }
}

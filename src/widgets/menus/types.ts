import type { Participant } from '../../library/index.js';

/** What the attribute `model` of a menu takes. A list of elements serves too. */
export interface MenuModel {
  elements: readonly MenuElement[];
}

/** With `elements` it is a submenu, with `separator` a line, and otherwise an item. */
export interface MenuElement {
  /** The text. `label` and `value` mean the same. */
  label?: string;
  value?: string;
  elements?: readonly MenuElement[];
  separator?: boolean;
  icon?: string;
  title?: string;
  style?: string;
  styleClass?: string;
  disabled?: boolean;
  rendered?: boolean;
  expanded?: boolean;
  url?: string;
  outcome?: string;
  target?: string;
  params?: Readonly<Record<string, string | number | boolean>>;
  /** A function, a method as `#{bean.method}`, or an outcome. What a function or a method returns is an outcome too. */
  command?: string | ((event: MenuActionEvent) => unknown);
  ajax?: boolean;
  process?: string;
  update?: string;
  onclick?: string;
  onstart?: string;
  oncomplete?: string;
}

export interface MenuActionEvent {
  /** The menu. */
  readonly component: Participant['handle'];
  readonly menuItem: MenuElement;
}

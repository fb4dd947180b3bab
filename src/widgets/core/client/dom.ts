export const byId = (id: string): HTMLElement | null => document.getElementById(id);

export const all = <E extends Element = HTMLElement>(selector: string, root: ParentNode = document): E[] => [
  ...root.querySelectorAll<E>(selector),
];

/** Strings among the children become text, never markup. */
export function make<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Readonly<Record<string, string>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name);
  for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, value);
  element.append(...children);
  return element;
}

/** One of the theme's own icons. glyphs.css has their names. */
export const glyph = (name: string): HTMLElement =>
  make('span', { class: `ui-glyph ui-glyph-${name}`, 'aria-hidden': 'true' });

const TABBABLE =
  ':is(a[href],button,input,select,textarea,summary,[tabindex],[contenteditable=true]):not(:disabled,[tabindex="-1"])';

/** What the Tab key would reach, in order. */
export const tabbables = (root: ParentNode): HTMLElement[] =>
  all(TABBABLE, root).filter((element) => element.checkVisibility({ visibilityProperty: true }));

/** The item to which an arrow, Home or End leads from `current`. Undefined for any other key. */
export function itemAfterKey<T>(
  key: string,
  items: readonly T[],
  current: T | undefined,
  axis: 'x' | 'y',
): T | undefined {
  const [back, forth] = axis === 'x' ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
  const index = items.indexOf(current as T);
  if (key === forth) return items[(index + 1) % items.length];
  if (key === back) return items.at(Math.max(index, 0) - 1);
  if (key === 'Home') return items[0];
  return key === 'End' ? items.at(-1) : undefined;
}

/**
 * Runs JavaScript that the page's author wrote in an attribute, with these variables. False when it returns false, and
 * when the page's policy forbids inline script.
 */
export function runAuthorCode(code: string | undefined, self: unknown, variables: object = {}): boolean {
  return !code || faces.util.chain(self, variables, `var {${Object.keys(variables)}}=event;${code}`);
}

/** Such as `@(.a)`, which names elements by a selector, or client ids with spaces between them. */
export function elementsNamed(targets: string | undefined): HTMLElement[] {
  const selector = /^@\((.*)\)$/s.exec(targets ?? '')?.[1];
  return selector ? select(selector) : (targets?.split(' ').flatMap((id) => byId(id) ?? []) ?? []);
}

/** Pages written for PrimeFaces may use the few selectors that only jQuery knows. */
export function select(selector: string): HTMLElement[] {
  const standard = selector
    .replace(/:input\b/g, ':is(input,select,textarea,button)')
    .replace(/:(text|checkbox|radio|password|submit)\b/g, '[type=$1]');
  try {
    return all(standard);
  } catch (error) {
    const { jQuery } = window as { jQuery?: (selector: string) => ArrayLike<HTMLElement> };
    if (!jQuery) throw error;
    return Array.from(jQuery(selector));
  }
}

/** Follows a drag that `down` has begun at the element, until the pointer is released. */
export function followPointer(
  element: HTMLElement,
  down: PointerEvent,
  move: (event: PointerEvent) => void,
  end?: () => void,
): void {
  element.setPointerCapture(down.pointerId);
  element.addEventListener('pointermove', move);
  const release = (): void => {
    element.removeEventListener('pointermove', move);
    end?.();
  };
  element.addEventListener('lostpointercapture', release, { once: true });
}

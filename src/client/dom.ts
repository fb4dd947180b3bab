export const byId = (id: string): HTMLElement | null => document.getElementById(id);

export const all = <E extends Element = HTMLElement>(selector: string, root: ParentNode = document): E[] => [
  ...root.querySelectorAll<E>(selector),
];

/** Reads the attribute, because a field named `id` hides a form's property. */
export const idOf = (element: Element): string => element.getAttribute('id') ?? '';

/** The element itself, or the one that an update has put in its place. */
export const current = <E extends Element>(element: E): E =>
  (!element.isConnected && (byId(idOf(element)) as E | null)) || element;

/** Parses one of the `data-faces-*` attributes described in protocol.ts. */
export const readData = <T>(element: Element | null, name: string): T | undefined =>
  JSON.parse(element?.getAttribute(`data-faces-${name}`) ?? 'null') ?? undefined;

/** Listens in the capture phase, which sees events that do not bubble and those that an author stops. */
export function capture<E extends Event>(type: string, listener: (event: E) => void): void {
  document.addEventListener(type, listener as EventListener, { capture: true, passive: false });
}

export function copyAttributes(from: Element, to: Element): void {
  for (const attribute of from.attributes) to.setAttributeNode(attribute.cloneNode() as Attr);
}

export const isSubmitButton = (element?: Element): element is HTMLButtonElement =>
  /^(submit|image)$/.test((element as HTMLInputElement | undefined)?.type ?? '');

export function whenLoaded(work: () => void): void {
  if (document.readyState === 'complete') work();
  else addEventListener('load', work);
}

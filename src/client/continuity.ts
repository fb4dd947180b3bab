/**
 * Carries what the person was doing over to the elements that replace the old ones. Elements are replaced, never
 * morphed, because pages attach their listeners afresh after each update.
 */
import { all, byId, capture, idOf } from './dom.js';

/** Stands for any control: each property is used only where it exists. */
type Field = HTMLInputElement & Partial<Pick<HTMLSelectElement, 'options'>>;

const LONGEST_PRESS_MS = 500;

const lastEdit = new WeakMap<EventTarget, number>();
/** How many edits the person has made. */
export let edits = 0;
/** True while events come from our own changes to the page, which must not start requests. */
export let quiet = false;
/** Settles when no click is half made: replacing a button between press and release would lose the click. */
export let released: Promise<unknown> | undefined;
/** The field with typed text that no change event has announced. */
let unannounced: EventTarget | null = null;
/** The field that was given such text by script, for which the browser will send no change event. */
let restored: Field | undefined;

const isCheckable = (field: Field): boolean => /^(checkbox|radio)$/.test(field.type);

export function watchEdits(): void {
  // A box changes before its click event, which may itself start the request; its input event would seem later.
  for (const type of ['click', 'input']) {
    capture(type, ({ target }) => {
      if (isCheckable(target as Field) === (type === 'click')) lastEdit.set(target as Field, ++edits);
      if (type === 'input') unannounced = target;
    });
  }
  capture('change', () => {
    if (!quiet) unannounced = null;
  });
  capture('blur', ({ target }) => {
    if (quiet || target !== restored || target !== unannounced) return;
    restored.dispatchEvent(new Event('change', { bubbles: true }));
  });
  let release = (): void => {};
  capture('mousedown', () => {
    released = new Promise<void>((resolve) => {
      release = resolve;
      setTimeout(resolve, LONGEST_PRESS_MS);
    });
  });
  capture('mouseup', () => setTimeout(release));
}

export function quietly(work: () => void): void {
  quiet = true;
  try {
    work();
  } finally {
    quiet = false;
  }
}

/** Gives a function that finds the element's successor: by id, or by its place under the nearest id. */
function locator(element: Element): () => Element | null | undefined {
  const id = idOf(element);
  const parent = element.parentElement;
  if (id || !parent) return () => (id ? byId(id) : element);
  const findParent = locator(parent);
  const index = [...parent.children].indexOf(element);
  return () => findParent()?.children[index];
}

function copyEdit(old: Field, fresh: Field): void {
  if (isCheckable(old)) fresh.checked = old.checked;
  else if (old.files) fresh.files = old.files;
  else if (old.options) {
    const chosen = [...old.options].filter((option) => option.selected).map((option) => option.value);
    for (const option of fresh.options ?? []) option.selected = chosen.includes(option.value);
  } else fresh.value = old.value;
  lastEdit.set(fresh, lastEdit.get(old) as number);
  if (unannounced === old) unannounced = restored = fresh;
}

/** Runs `replace`, which removes `leaving`, and keeps focus, caret, scrolling and the edits made after `since`. */
export function preserving(leaving: Element[], since: number, replace: () => void): void {
  const repairs: (() => void)[] = [];
  for (const old of leaving.flatMap((root) => [root, ...all('*', root)]) as Field[]) {
    const { scrollTop: top, scrollLeft: left } = old;
    const edited = (lastEdit.get(old) ?? 0) > since;
    const focused = old === document.activeElement;
    if (!(edited || focused || top || left)) continue;
    const { selectionStart, selectionEnd, selectionDirection } = old;
    const atEnd = selectionStart === old.value?.length;
    const find = locator(old);
    repairs.push(() => {
      const fresh = find() as Field | undefined;
      if (fresh?.tagName !== old.tagName || fresh.getAttribute('name') !== old.getAttribute('name')) return;
      if (focused) fresh.focus({ preventScroll: true });
      if (edited && fresh.type === old.type) copyEdit(old, fresh);
      if (focused && fresh.selectionStart != null) {
        const end = fresh.value.length;
        fresh.setSelectionRange(atEnd ? end : selectionStart, atEnd ? end : selectionEnd, selectionDirection ?? 'none');
      } else if (focused && /^(email|number)$/.test(fresh.type)) {
        // These hide their caret from scripts; a new value at least moves it from the start to the end.
        const { value } = fresh;
        fresh.value = '';
        fresh.value = value;
      }
      if (top || left) repairs.push(() => fresh.scrollTo({ top, left, behavior: 'instant' }));
    });
  }
  quietly(() => {
    replace();
    for (const repair of repairs) repair();
  });
}

/** Focuses the first invalid field that can take focus. `ids` names those that an update did not mark. */
export function focusInvalid(ids?: string[]): void {
  const marked = ids ? ids.map(byId) : all('[aria-invalid=true]');
  const fields = marked.flatMap((element) => (element ? [element, ...all('input,select,textarea', element)] : []));
  fields.sort((a, b) => (a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1));
  quietly(() =>
    fields.some((field) => {
      field.focus();
      return field === document.activeElement;
    }),
  );
}

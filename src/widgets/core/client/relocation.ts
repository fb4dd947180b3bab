/**
 * A floating element stays where the page has it, unless it could not be seen or used there: inside something hidden, or
 * outside the modal dialog that is open. It then moves for as long as it is open, and a comment keeps its place.
 */
import { all } from './dom.js';

interface Move {
  readonly place: Comment;
  readonly host: Element;
  /** Its fields still belong to this form. */
  readonly formId: string | null | undefined;
}

const moves = new Map<HTMLElement, Move>();
/** In the order in which they were opened. */
const modals: HTMLElement[] = [];

/** Fired on the document when a modal dialog has opened or closed. */
export const MODAL_EVENT = 'widgets:modal';

export const topModal = (): HTMLElement | undefined =>
  modals.findLast((modal) => modal.matches(':modal')) ?? all(':modal').at(-1);

export function noteModal(dialog: HTMLElement): void {
  modals.splice(0, modals.length, ...modals.filter((other) => other !== dialog && other.isConnected), dialog);
  document.dispatchEvent(new Event(MODAL_EVENT));
}

/** A modal dialog frees itself from the one below, so it moves only out of something hidden. */
export function bringWithinReach(element: HTMLElement, isModal = false): void {
  const modal = isModal ? undefined : topModal();
  let parent = element.parentElement;
  while (parent && getComputedStyle(parent).display === 'contents') parent = parent.parentElement;
  if (moves.has(element) || (parent?.checkVisibility() && (!modal || modal.contains(element)))) return;
  const move = {
    place: new Comment(),
    host: modal ?? document.body,
    formId: parent?.closest('form')?.getAttribute('id'),
  };
  element.replaceWith(move.place);
  move.host.append(element);
  moves.set(element, move);
  keepForm(element, move);
}

export function putBack(element: HTMLElement): void {
  moves.get(element)?.place.replaceWith(element);
  moves.delete(element);
}

function keepForm(element: HTMLElement, { formId }: Move): void {
  if (formId)
    for (const control of all(':is(input,select,textarea,button):not(form *)', element))
      control.setAttribute('form', formId);
}

/** After an update, which may have replaced a moved element, or its place. */
export function settleMoves(): void {
  for (const [element, move] of moves) {
    const { place, host } = move;
    if (place.isConnected && element.isConnected) {
      keepForm(element, move);
      continue;
    }
    moves.delete(element);
    const wasReplaced = !element.parentNode;
    element.remove();
    const successor = wasReplaced
      ? [...host.children].find((child) => child.getAttribute('id') === element.id)
      : undefined;
    if (place.isConnected) place.replaceWith(successor ?? element);
  }
}

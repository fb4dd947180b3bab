import { showsNotice } from './settings.js';

/** What went wrong, and the label of the button that closes the notice. */
const ENGLISH = ['The request failed. Try again, or reload the page.', 'Close'] as const;
const TEXTS = new Map<string, readonly [string, string]>([
  ['en', ENGLISH],
  ['de', ['Die Anfrage ist fehlgeschlagen. Versuchen Sie es erneut oder laden Sie die Seite neu.', 'Schließen']],
  ['es', ['La solicitud ha fallado. Inténtelo de nuevo o recargue la página.', 'Cerrar']],
  ['fr', ['La requête a échoué. Réessayez ou rechargez la page.', 'Fermer']],
]);

// `:where` has no specificity, so any rule of the page wins.
const STYLE =
  ':where(.faces-notice){position:fixed;z-index:2147483647;inset:auto 1em 1em;width:fit-content;margin:auto;' +
  'padding:.75em 1em;border-radius:.4em;background:#222;color:#fff;font:1rem system-ui}' +
  ':where(.faces-notice button){margin-inline-start:1em}';

let notice: HTMLElement | undefined;

export function hideNotice(): void {
  notice?.remove();
}

export function showNotice(message?: string): void {
  if (!showsNotice) return;
  if (!notice) {
    // Unlike a style element, a constructed sheet is allowed by `style-src 'self'`.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    document.adoptedStyleSheets = [sheet, ...document.adoptedStyleSheets];
  }
  hideNotice();
  const language = (document.documentElement.lang || navigator.language).slice(0, 2).toLowerCase();
  const [failed, close] = TEXTS.get(language) ?? ENGLISH;
  notice = Object.assign(document.createElement('div'), { className: 'faces-notice' });
  notice.setAttribute('data-faces', '');
  notice.setAttribute('role', 'alert');
  notice.append(
    message || failed,
    Object.assign(document.createElement('button'), { type: 'button', textContent: close, onclick: hideNotice }),
  );
  // Everything outside a modal dialog is covered and inert.
  (document.querySelector('dialog:modal') ?? document.body).append(notice);
}

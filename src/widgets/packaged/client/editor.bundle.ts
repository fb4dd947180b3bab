import type QuillEditor from 'quill';
import { define, Widget } from '../../core/client/index.js';

declare const Quill: typeof QuillEditor;

type Options = Partial<Record<'disabled' | 'readonly' | 'toolbarVisible' | 'allowLinks' | 'allowImages', boolean>> & {
  placeholder?: string;
  label: string;
};

class TextEditor extends Widget<Options> {
  editor!: QuillEditor;
  readonly #input = this.find('input[type=hidden]') as HTMLInputElement;

  override start(): void {
    const { placeholder, disabled, readonly, toolbarVisible, allowLinks, allowImages, label } = this.options;
    const usual = [
      [{ header: [1, 2, 3, false] }],
      ['bold', 'italic', 'underline', 'strike'],
      [{ color: [] }, { background: [] }],
      [{ list: 'ordered' }, { list: 'bullet' }, 'blockquote'],
      [allowLinks && 'link', allowImages && 'image', 'clean'].filter(Boolean),
    ];
    const toolbar = toolbarVisible ? (this.find('.ui-editor-toolbar') ?? usual) : false;
    // Without its binding, the Tab key leaves the editor as it does any field.
    const modules = { toolbar, keyboard: { bindings: { tab: null } } };
    this.editor = new Quill(this.find('.ui-editor-text') as HTMLElement, {
      theme: 'snow',
      placeholder,
      readOnly: disabled || readonly,
      modules,
    });
    this.editor.setContents(this.editor.clipboard.convert({ html: this.#input.value }), 'silent');
    this.editor.history.clear();
    Object.assign(this.editor.root, { role: 'textbox', ariaMultiLine: 'true', ariaLabel: label });
    for (const picker of this.findAll('.ql-picker-label'))
      picker.ariaLabel = picker.parentElement?.classList[0]?.slice(3) ?? null;

    let isChanged = false;
    this.editor.on('text-change', () => {
      this.#input.value = this.getEditorValue();
      isChanged = true;
    });
    this.on(this.editor.root, 'blur', () => {
      if (isChanged) this.#input.dispatchEvent(new Event('change', { bubbles: true }));
      isChanged = false;
    });
  }

  /** Quill writes every space as one that cannot break. Only those in a run need to stay so. */
  getEditorValue(): string {
    return this.editor.getLength() > 1 ? this.editor.getSemanticHTML().replace(/&nbsp;(?!&nbsp;)/g, ' ') : '';
  }

  clear(): void {
    this.editor.setText('');
  }

  override setDisabled(disabled: boolean): void {
    super.setDisabled(disabled);
    this.editor.enable(!disabled);
  }
}

define('textEditor', TextEditor);

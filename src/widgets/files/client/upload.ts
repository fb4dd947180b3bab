/** The list of chosen files, and their requests. */
import { elementsNamed, glyph, make, Widget } from '../../core/client/index.js';

interface Options {
  auto?: boolean;
  multiple?: boolean;
  isSimple?: boolean;
  takesDrops?: boolean;
  dropZone?: string;
  previewWidth?: string;
  limits: Record<'sizeLimit' | 'fileLimit', number> &
    Record<'allowTypes' | 'typeMessage' | 'sizeMessage' | 'countMessage', string>;
  remove: string;
  failure: string;
}

function sizeText(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  const unit = ['byte', 'kilobyte', 'megabyte', 'gigabyte'][power];
  return (bytes / 1024 ** power).toLocaleString(document.documentElement.lang || undefined, {
    style: 'unit',
    unit,
    maximumFractionDigits: 1,
  });
}

export class FileUpload extends Widget<Options> {
  /** Those that wait to be sent, with their rows. */
  readonly #waiting = new Map<File, HTMLElement>();
  readonly #input = this.find('input[type=file]') as HTMLInputElement;

  get files(): File[] {
    return this.options.isSimple ? [...(this.#input.files ?? [])] : [...this.#waiting.keys()];
  }

  override start(): void {
    const { isSimple, takesDrops, dropZone } = this.options;
    this.on(this.#input, 'change', () => (isSimple ? this.#takeSimple() : this.#take([...(this.#input.files ?? [])])));
    if (isSimple) return;
    this.delegate('click', '.ui-fileupload-upload', () => this.upload());
    this.delegate('click', '.ui-fileupload-cancel', () => this.clear());
    for (const zone of takesDrops ? [this.root, ...elementsNamed(dropZone)] : []) {
      for (const type of ['dragover', 'dragleave', 'drop']) {
        this.on<DragEvent>(zone, type, (event) => {
          if (this.#input.disabled || !event.dataTransfer?.types.includes('Files') || event.defaultPrevented) return;
          event.preventDefault();
          zone.classList.toggle('ui-state-drag', type === 'dragover');
          if (type === 'drop') this.#take([...event.dataTransfer.files]);
        });
      }
    }
  }

  /** Opens the browser's dialog for choosing files. */
  show(): void {
    this.#input.click();
  }

  upload(): void {
    if (this.options.isSimple) {
      if (this.files.length > 0) void this.#send(this.files).then(() => this.clear());
      return;
    }
    // All are queued now, since the answer to the first may replace this widget.
    for (const [file, row] of this.#waiting) {
      row.querySelector('button')?.remove();
      void this.#send([file], row.querySelector('progress')).then(() => row.remove());
    }
    this.#waiting.clear();
    this.#showButtons();
  }

  clear(): void {
    this.#input.value = '';
    this.find('.ui-fileupload-filename')?.replaceChildren();
    for (const file of this.#waiting.keys()) this.#remove(file);
  }

  reset(): void {
    this.clear();
    this.#say([]);
  }

  async #send(files: readonly File[], bar?: HTMLProgressElement | null): Promise<void> {
    const answer = await this.request({
      event: 'upload',
      prepare: (fields) => {
        for (const [name, value] of [...fields]) if (value instanceof File) fields.delete(name);
        for (const file of files) fields.append(this.id, file);
      },
      progress: ({ loaded, total }) => bar?.setAttribute('value', String(loaded / total)),
    });
    if (answer && (!answer.isAnswered || answer.error)) this.#say(files.map((file) => [file, this.options.failure]));
  }

  #objectionTo({ name, size }: File, count: number): string | undefined {
    const { allowTypes, sizeLimit, fileLimit, ...messages } = this.options.limits;
    if (!new RegExp(allowTypes, 'i').test(name)) return messages.typeMessage;
    if (size > sizeLimit) return messages.sizeMessage;
    return count > fileLimit ? messages.countMessage : undefined;
  }

  #takeSimple(): void {
    const { files } = this;
    const objections = files.flatMap((file, index): [File, string][] => {
      const objection = this.#objectionTo(file, index + 1);
      return objection ? [[file, objection]] : [];
    });
    this.#say(objections);
    this.find('.ui-fileupload-filename')?.replaceChildren(files.map(({ name }) => name).join(', '));
    if (objections.length > 0) this.clear();
    else if (this.options.auto) this.upload();
  }

  #take(files: readonly File[]): void {
    const { multiple, auto } = this.options;
    if (!multiple) this.clear();
    this.#input.value = '';
    const objections: [File, string][] = [];
    for (const file of multiple ? files : files.slice(0, 1)) {
      const objection = this.#objectionTo(file, this.#waiting.size + 1);
      if (objection) objections.push([file, objection]);
      else this.#waiting.set(file, this.#addRow(file));
    }
    this.#say(objections);
    if (auto) this.upload();
    this.#showButtons();
  }

  #addRow(file: File): HTMLElement {
    const remove = make(
      'button',
      { type: 'button', class: 'ui-glyph-button', 'aria-label': `${this.options.remove} ${file.name}` },
      glyph('close'),
    );
    const row = make(
      'li',
      { class: 'ui-fileupload-row' },
      make('span', { class: 'ui-fileupload-filename' }, file.name),
      make('span', {}, sizeText(file.size)),
      make('progress', { value: '0', 'aria-label': file.name }),
      remove,
    );
    if (file.type.startsWith('image/')) {
      const preview = make('img', {
        src: URL.createObjectURL(file),
        alt: '',
        width: this.options.previewWidth ?? '48',
      });
      for (const type of ['load', 'error']) this.on(preview, type, () => URL.revokeObjectURL(preview.src));
      row.prepend(preview);
    }
    this.on(remove, 'click', () => {
      this.#remove(file);
      this.#input.focus();
    });
    this.find('.ui-fileupload-files')?.append(row);
    return row;
  }

  #remove(file: File): void {
    this.#waiting.get(file)?.remove();
    this.#waiting.delete(file);
    this.#showButtons();
  }

  #showButtons(): void {
    for (const button of this.findAll<HTMLButtonElement>('.ui-fileupload-buttonbar button'))
      button.disabled = this.#waiting.size === 0;
  }

  #say(objections: readonly (readonly [File, string])[]): void {
    const lines = objections.map(([file, text]) =>
      make('div', {}, glyph('error'), make('span', {}, text), make('i', {}, file.name)),
    );
    this.find('.ui-fileupload-messages')?.replaceChildren(...lines);
  }
}

import type { ComponentHandle, FacesContext, UploadedFile } from 'postback';

const MAX_BYTES = 1024 * 1024;

export default class Counter {
  file: UploadedFile | null = null;
  words: number | null = null;

  checkSize(
    context: FacesContext,
    _input: ComponentHandle,
    file: UploadedFile,
  ): void {
    if (file.size > MAX_BYTES) context.reject('Choose a file of up to 1 MB.');
  }

  async count(): Promise<void> {
    const text = await this.file?.text();
    this.words = text?.match(/\S+/g)?.length ?? 0;
  }
}

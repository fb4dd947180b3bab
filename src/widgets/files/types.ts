import type { Readable } from 'node:stream';

type Content = string | Uint8Array | Readable;

/** What p:fileDownload and p:graphicImage take. A promise of one serves too. */
export interface StreamedContent {
  /** A function is called only when the content is needed, with the f:param children of the picture or the command. */
  readonly content: Content | ((params: Readonly<Record<string, unknown>>) => Content | Promise<Content>);
  readonly name?: string;
  readonly type?: string;
  readonly size?: number;
}

/** The part of faces.js that widgets use. src/client/request.ts documents the options. */
export interface RequestOptions {
  execute?: string;
  render?: string;
  params?: object;
  onevent?: (data: AjaxEvent) => void;
  prepare?: (fields: FormData) => void;
  progress?: (event: ProgressEvent) => void;
  done?: () => void;
}

export interface AjaxEvent {
  status: 'begin' | 'complete' | 'success';
  source?: Element;
  responseCode?: number;
  responseText?: string;
  responseXML?: Document | null;
}

export type Send = (changes?: RequestOptions) => void;

declare global {
  const faces: {
    ajax: {
      request(source: Element | string, event: Event | null, options: RequestOptions): void;
      addOnEvent(listener: (data: AjaxEvent) => void): void;
    };
    util: { chain(source: unknown, event: unknown, ...steps: string[]): boolean };
    behaviors: Record<string, (element: HTMLElement, event: Event, data: never, send: Send) => unknown>;
    separatorchar: string;
  };
}

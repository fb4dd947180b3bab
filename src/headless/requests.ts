import type { CookieJar } from '../driver/cookie-jar.js';
import { viewNamed } from '../driver/view-names.js';
import { PostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import { Parameters } from '../request/parameters.js';
import type { Logger, PageRequest } from '../request/request.js';
import { viewUrl } from '../request/urls.js';
import type { Application } from '../serve/application.js';

/** Who is asking. */
export interface VisitorOptions {
  /** By lower-case name, such as `accept-language`. */
  readonly headers?: Readonly<Record<string, string>>;
  /** What `context.user` gives. */
  readonly user?: unknown;
}

/** Makes the requests that a browser would have sent. */
export class Requests {
  constructor(
    readonly application: Application,
    private readonly log: Logger,
  ) {}

  /** For no view in particular. */
  blank({ headers = {}, user }: VisitorOptions = {}): PageRequest {
    const { basePath } = this.application.services.settings;
    return {
      method: 'GET',
      viewId: '',
      path: `${basePath}/`,
      query: '',
      params: new Parameters(),
      headers,
      secure: false,
      host: 'localhost',
      basePath,
      mapping: { prefix: '', suffix: null },
      log: this.log,
      user,
    };
  }

  /** `address` names a view in any way that a browser could, and may have a query. */
  get(address: string, visitor: VisitorOptions = {}, jar?: CookieJar): PageRequest {
    const found = viewNamed(this.application, address);
    if (!found) {
      const known = [...this.application.pages.all()].map(({ id }) => id);
      const suggestion = nearSpelling(address.replace(/[?#].*/s, ''), known);
      throw new PostbackError('not-found', `There is no view ${address}.`, { suggestion });
    }
    const { query } = found;
    const request = { ...this.blank(visitor), ...found.address, query, params: new Parameters().addEncoded(query) };
    const path = viewUrl(request, request.viewId);
    const cookie = [request.headers.cookie, jar?.header(path)].filter(Boolean).join('; ') || undefined;
    return { ...request, path, headers: { ...request.headers, cookie } };
  }
}

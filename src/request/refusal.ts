import type { ErrorCode } from '../errors/catalogue.js';
import { PostbackError } from '../errors/error.js';
import type { PageResponse } from './request.js';

/** A refusal whose response needs headers of its own, such as Allow, or another status than its code has. */
export class HttpRefusal extends PostbackError {
  constructor(
    code: ErrorCode,
    message: string,
    readonly headers: PageResponse['headers'],
    private readonly ownStatus?: number,
  ) {
    super(code, message);
  }

  override get status(): number {
    return this.ownStatus ?? super.status;
  }
}

/** What an input holds in one request, in one row. */
export class InputState {
  /** As it came with the request. Undefined when nothing came, and again once it has been converted and found valid. */
  submitted: unknown;
  /** The converted value, until the model takes it. */
  value: unknown = null;
  hasValue = false;
  /** The value is left over from an earlier request. The model does not take it while the input is disabled or read-only. */
  isLeftOver = false;
  valid = true;
  /** It failed in this request, as opposed to an earlier one. */
  failed = false;
  /** What `value` was converted from: stored in its place when the value itself cannot be. */
  source: unknown;
  /** It is left out of the view state: a password, a file, or a row whose loop keeps none. */
  transient = false;
  inRow = false;

  get isPristine(): boolean {
    return this.submitted === undefined && !this.hasValue && this.valid;
  }

  reset(): void {
    this.submitted = undefined;
    this.value = null;
    this.hasValue = this.failed = false;
    this.valid = true;
  }
}

import { isFirst } from '../tree/slot.js';
import type { Chunks } from './chunks.js';

/** What writing a view once has noted. Writing that starts again gets a new one, so nothing needs undoing. */
export class RenderAttempt {
  /** How many forms have been written. Each holds the marker that the view state will replace. */
  formsWritten = 0;
  hasFacesScript = false;
  /** Rendering has reached a recursive use that this build left out. */
  needsDeeperBuild = false;
  #resources: Set<string> | undefined;

  /** `chunks` is given when the response can be sent in pieces. */
  constructor(readonly chunks: Chunks | null) {}

  /** Returns the form's number. */
  countForm(): number {
    return this.formsWritten++;
  }

  /** True for the first tag that names this script or stylesheet. */
  isFirstUse(library: string, name: string): boolean {
    this.#resources ??= new Set();
    return isFirst(this.#resources, `${library}:${name}`);
  }

  /** Says whether the markup that comes next can count on faces.js being in the page. */
  assumeFacesScript(isThere: boolean): void {
    this.hasFacesScript = isThere;
  }

  askForDeeperBuild(): void {
    this.needsDeeperBuild = true;
  }
}

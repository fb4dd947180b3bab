import type { Chunks } from './chunks.js';
import type { Flow } from './flow.js';

/** What writing a view once has noted. It is noted in page order, and taken back when a hole starts again. */
export class RenderAttempt {
  /** How many forms have been written. Each holds the marker that the view state will replace. */
  formsWritten = 0;
  hasFacesScript = false;
  /** Rendering has reached a recursive use that this build left out. */
  needsDeeperBuild = false;
  #resources: Set<string> | undefined;

  /** `chunks` is given when the response can be sent in pieces. */
  constructor(
    readonly chunks: Chunks | null,
    readonly flow: Flow,
  ) {}

  /** Returns the form's number. */
  countForm(): number {
    this.flow.awaitTurn();
    this.flow.undoing.push(() => this.formsWritten--);
    return this.formsWritten++;
  }

  /** True for the first tag that names this script or stylesheet. */
  isFirstUse(library: string, name: string): boolean {
    this.#resources ??= new Set();
    const [resources, key] = [this.#resources, `${library}:${name}`];
    if (resources.has(key)) return false;
    this.flow.awaitTurn();
    this.flow.undoing.push(() => resources.delete(key));
    resources.add(key);
    return true;
  }

  /** Says whether the markup that comes next can count on faces.js being in the page. */
  assumeFacesScript(isThere: boolean): void {
    const wasThere = this.hasFacesScript;
    this.flow.awaitTurn();
    this.flow.undoing.push(() => {
      this.hasFacesScript = wasThere;
    });
    this.hasFacesScript = isThere;
  }

  askForDeeperBuild(): void {
    this.needsDeeperBuild = true;
  }
}

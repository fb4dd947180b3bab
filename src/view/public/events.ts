/** What listeners receive. */

import type { Phase } from '../../request/phases.js';
import type { ComponentHandle } from './component-handle.js';

/** What a listener receives. */
export interface FacesEvent {
  readonly component: ComponentHandle;
  readonly source: ComponentHandle;
  readonly phase: Phase;
  readonly phaseId: Phase;
}

export interface ValueChangeEvent extends FacesEvent {
  readonly oldValue: unknown;
  readonly newValue: unknown;
}

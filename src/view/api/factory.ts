import type { ApiFactory } from '../tree/services.js';
import { FacesContext } from './context.js';
import { ComponentHandle } from './handle.js';

export const API_FACTORY: ApiFactory = {
  context: (root) => new FacesContext(root.exchange),
  handle: (component, cursor) => new ComponentHandle(component, cursor),
  isHandle: (object) => object instanceof ComponentHandle,
  move: ComponentHandle.move,
};

import type { ComponentTag } from '../../view/tree/tag.js';
import type { Trail } from '../../view/tree/value.js';
import { checkDepth } from './nesting.js';

/** The file is being used inside itself, and something in between may keep that use from being rendered. */
export function isGuardedRecursion({ location, guards, outer }: Trail): boolean {
  let earlier = outer;
  while (earlier && earlier.location !== location) earlier = earlier.outer;
  return earlier !== null && earlier.guards < guards;
}

export function stubTag(trail: Trail, open: () => void): ComponentTag {
  return {
    kind: 'component',
    description: 'A recursive use that has not been built.',
    attributes: {},
    render: (_component, out) =>
      void out.dynamic(({ exchange }) => {
        checkDepth(trail, exchange.services.settings.maxDepth, false);
        open();
        exchange.rendering.askForDeeperBuild();
        return '';
      }),
  };
}

import { formatLocation, PostbackError } from '../../errors/error.js';
import type { Trail } from '../../view/tree/value.js';

/**
 * Stops files that use each other without end. False means that a survey should go no deeper:
 * it takes every branch, so for it no recursion ever ends.
 */
export function checkDepth(trail: Trail, maxDepth: number, isAssumed: boolean): boolean {
  const steps: Trail[] = [];
  for (let step: Trail | null = trail; step; step = step.outer) steps.push(step);
  const repeat = steps.findIndex((step, index) => index > 0 && step.location === trail.location);
  if (isAssumed && repeat > 0) return false;
  if (steps.length <= maxDepth) return true;

  const shown = steps.slice(0, repeat > 0 ? repeat : 10).reverse();
  const chain = [...shown.map((step) => formatLocation(step.location)), trail.file].join(' -> ');
  const limit = `more than ${maxDepth} levels deep (POSTBACK_MAX_DEPTH)`;
  if (repeat < 0) throw new PostbackError('too-deep', `Files are nested ${limit}, ending in ${chain}.`);
  const advice = 'End the recursion with a loop, a rendered attribute or c:if, and look for a circle in the data.';
  throw new PostbackError('endless-recursion', `These files use each other in a circle, ${limit}: ${chain}. ${advice}`);
}

import { PostbackError } from '../../errors/error.js';

const SHOWN_STEPS = 12;

/** A value that the codec cannot keep. `path` leads to it from the root; `what` is a phrase such as `a function`. */
export class Unstorable extends PostbackError {
  constructor(
    readonly path: readonly (string | number)[],
    readonly what: string,
  ) {
    super(
      'cannot-store',
      `${describePath(path)} is ${what}, which cannot be stored. ` +
        'Keep it in a #private field, or use plain data or a class that a module of the application exports.',
    );
  }
}

function describePath(path: readonly (string | number)[]): string {
  const steps = path.slice(0, SHOWN_STEPS).map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
  return (steps.join('').replace(/^\./, '') || 'The value') + (path.length > SHOWN_STEPS ? '...' : '');
}

import type { BeanDefinition } from './definitions.js';

/** Not `destroy`, which is what many applications call the action that deletes a record. */
export interface Destroyable {
  preDestroy(): unknown;
}

export const isDestroyable = (bean: unknown): bean is Destroyable =>
  typeof (bean as Partial<Destroyable> | null | undefined)?.preDestroy === 'function';

export const hasPreDestroy = ({ type }: BeanDefinition): boolean => isDestroyable(type?.prototype);

/** One after another. The scope has ended whatever they do, so a failure is only reported. */
export async function destroy(beans: Iterable<Destroyable>, report: (thrown: unknown) => void): Promise<void> {
  for (const bean of beans) {
    try {
      await bean.preDestroy();
    } catch (thrown) {
      report(thrown);
    }
  }
}

import { COMPONENT, own, perRow } from '../../components/attributes.js';
import { eachRow } from '../../components/loops.js';
import { MAX_COUNTED_ROWS, wholeNumber } from '../../components/numbers.js';
import { toList } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { RowRange } from '../../view/tree/row-range.js';
import type { ComponentTag } from '../../view/tree/tag.js';
import { evaluate } from '../../view/tree/value.js';

/** The numbers from one to the other, up or down. */
function counted(from: number, to: number, step: number): RowRange {
  const length = Math.abs(to - from) + 1;
  if (length > MAX_COUNTED_ROWS)
    throw new PostbackError('bad-attribute', `ui:repeat counts at most ${MAX_COUNTED_ROWS} numbers.`);
  return {
    items: Array.from({ length }, (_, index) => from + index * Math.sign(to - from)),
    begin: 0,
    end: length,
    step,
  };
}

export const repeat: ComponentTag = {
  kind: 'component',
  description: 'Its content once for each item of a collection, or for each number from `begin` to `end`.',
  attributes: {
    ...COMPONENT,
    ...own('begin end offset rowStatePreserved size step value var varStatus'),
    ...perRow('rowKey'),
  },
  namingContainer: true,
  iterates: true,
  elementless: true,
  rows(component) {
    const value = component.phaseAttribute('value');
    const bound = (name: string, least: number) => {
      const attribute = component.phaseAttribute(name);
      return (cursor: Cursor): number | undefined => wholeNumber(evaluate(attribute, cursor), name, least);
    };
    const [beginOf, endOf] = [bound('begin', -Infinity), bound('end', -Infinity)];
    const [offsetOf, sizeOf, stepOf] = [bound('offset', 0), bound('size', 0), bound('step', 1)];
    return (cursor) => {
      const [found, first, last, stride] = [evaluate(value, cursor), beginOf(cursor), endOf(cursor), stepOf(cursor)];
      const [begin, step] = [first ?? 0, stride ?? 1];
      if (found === null && last !== undefined)
        return { ...counted(begin, last, step), written: { begin: first, end: last, step: stride } };
      const items = toList(found);
      const [offset, size] = [offsetOf(cursor), sizeOf(cursor)];
      const written = { begin: offset || first, end: size ?? last, step: stride };
      // As in Mojarra, `size` counts from the start of the list, not from the offset.
      const end = size ?? (last ?? Infinity) + 1;
      return { items, begin: offset || Math.max(0, begin), end: Math.min(items.length, end), step, written };
    };
  },
  render: (component, out) => eachRow(out, component, (part) => part.nodes(component.children)),
};

import { toList } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import type { Component } from '../../view/component.js';
import type { Loop, Row, RowRange } from '../../view/row.js';
import { rangeToRender, rowsWriter } from '../../view/rows.js';
import type { ComponentTag } from '../../view/tag.js';
import { evaluate } from '../../view/value.js';
import type { Write, Writer } from '../../view/writer.js';
import { COMPONENT, own, perRow } from '../shared/attributes.js';
import { MAX_COUNTED_ROWS, wholeNumber } from '../shared/numbers.js';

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
    const value = component.live('value');
    const bound = (name: string, least: number) => {
      const attribute = component.live(name);
      return (row: Row): number | undefined => wholeNumber(evaluate(attribute, row), name, least);
    };
    const [beginOf, endOf] = [bound('begin', -Infinity), bound('end', -Infinity)];
    const [offsetOf, sizeOf, stepOf] = [bound('offset', 0), bound('size', 0), bound('step', 1)];
    return (row) => {
      const [found, first, last, stride] = [evaluate(value, row), beginOf(row), endOf(row), stepOf(row)];
      const [begin, step] = [first ?? 0, stride ?? 1];
      if (found === null && last !== undefined)
        return { ...counted(begin, last, step), written: { begin: first, end: last, step: stride } };
      const items = toList(found);
      const [offset, size] = [offsetOf(row), sizeOf(row)];
      const written = { begin: offset || first, end: size ?? last, step: stride };
      // As in Mojarra, `size` counts from the start of the list, not from the offset.
      const end = size ?? (last ?? Infinity) + 1;
      return { items, begin: offset || Math.max(0, begin), end: Math.min(items.length, end), step, written };
    };
  },
  render: (component, out) => eachRow(out, component, (part) => part.nodes(component.children)),
};

export function eachRow(out: Writer, component: Component, write: Write): void {
  const loop = component.ownLoop as Loop;
  const rows = rowsWriter(loop, out.fragment(write));
  out.dynamic((row) => rows(row, rangeToRender(loop, row)));
}

import { toBoolean, toText } from '../values/coerce.js';
import { compare, javaEquals } from '../values/compare.js';
import { cannotCoerce } from '../values/kinds.js';
import { methodTable } from './table.js';

export const OBJECT_METHODS = methodTable<unknown>({
  toString: (self: unknown) => toText(self),
  equals: (self, other) => javaEquals(self, other),
});

export const BOOLEAN_METHODS = methodTable<boolean>(
  {
    booleanValue: (self) => self,
    compareTo: (self, other) => compare(self, toBoolean(other)),
  },
  OBJECT_METHODS,
);

const timeOf = (value: unknown): number => (value instanceof Date ? value.getTime() : cannotCoerce(value, 'a date'));

/** The fields are those of UTC, so that every instance of a service gives the same answer. */
export const DATE_METHODS = methodTable<Date>(
  {
    getTime: (self) => self.getTime(),
    before: (self, other) => self.getTime() < timeOf(other),
    after: (self, other) => self.getTime() > timeOf(other),
    compareTo: (self, other) => Math.sign(self.getTime() - timeOf(other)),
    getYear: (self) => self.getUTCFullYear() - 1900,
    getMonth: (self) => self.getUTCMonth(),
    getDate: (self) => self.getUTCDate(),
    getDay: (self) => self.getUTCDay(),
    getHours: (self) => self.getUTCHours(),
    getMinutes: (self) => self.getUTCMinutes(),
    getSeconds: (self) => self.getUTCSeconds(),
    toInstant: (self) => self.toISOString().replace('.000Z', 'Z'),
  },
  OBJECT_METHODS,
);

/**
 * The stored form of a value. Every later release must read it, so a tag is never reused or changed.
 *
 *     version (1 byte) | text encoding (1) | offset of the text (4, big-endian) | structure | text
 *
 * The structure is one value: a tag, then what the table below says. A count is an unsigned LEB128 number. A string
 * is its length in UTF-16 units; its characters are the next ones in the text, so all are transcoded in one call.
 * Objects (from `array` on) and shapes are numbered from 0 in the order in which they begin.
 */
export const VERSION = 1;
export const HEADER_BYTES = 6;
/** By their byte in the header. UTF-16 is for text with a lone surrogate, which UTF-8 cannot hold. */
export const TEXT_ENCODINGS = ['utf8', 'utf16le'] as const;
export const MAX_DEPTH = 500;

export const TAG = {
  undefined: 0,
  null: 1,
  false: 2,
  true: 3,
  /** A count. */
  natural: 4,
  /** 8 bytes, big-endian. */
  double: 5,
  /** A string. */
  string: 6,
  /** A string of decimal digits. */
  bigint: 7,
  /** A string: the name of a bean, which is stored elsewhere. */
  bean: 8,
  /** A count: the number of an earlier object. */
  reference: 9,
  /** A count, and so many values. */
  array: 10,
  /** A shape (a string for the class's name, a count, so many strings for the keys), and a value for each key. */
  object: 11,
  /** A count for the number of an earlier shape, and a value for each key. */
  shapedObject: 12,
  /** A count, and so many pairs of values. */
  map: 13,
  /** A count, and so many values. */
  set: 14,
  /** The time, as 8 bytes like a double. */
  date: 15,
  /** A count, and so many bytes. */
  buffer: 16,
  /** Like `buffer`. */
  uint8Array: 17,
  /** Two values: the unscaled bigint and the scale. */
  decimal: 18,
  /** Three strings: language, country and variant. */
  locale: 19,
  /** This tag and those above it: a string whose length is the tag less 128. */
  shortString: 128,
} as const;

/** What a shape has in place of a class's name. */
export const PLAIN = '';
export const NO_PROTOTYPE = '\0';

import type { Syntax } from './syntax.js';

const ESCAPES: Readonly<Record<string, string>> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', s: ' ', '\n': '' };

/** What a string, a text block or a character stands for. */
export function textOf({ text }: Syntax): string {
  const written = text.startsWith('"""') ? withoutMargin(text.slice(text.indexOf('\n') + 1, -3)) : text.slice(1, -1);
  return written.replace(/\\(?:u+([\da-fA-F]{4})|([0-3][0-7]{2}|[0-7]{1,2})|(.))/gs, (_, hex, octal, other: string) =>
    other ? (ESCAPES[other] ?? other) : String.fromCharCode(Number.parseInt(hex ?? octal, hex ? 16 : 8)),
  );
}

function withoutMargin(block: string): string {
  const lines = block.split('\n');
  const counted = lines.filter((line, index) => line.trim() !== '' || index === lines.length - 1);
  const margin = Math.min(...counted.map((line) => line.length - line.trimStart().length));
  return lines.map((line) => line.slice(margin).trimEnd()).join('\n');
}

export function wholeNumberOf({ kind, text }: Syntax): { value: bigint; type: 'int' | 'long' } {
  const type = /l$/i.test(text) ? 'long' : 'int';
  const digits = text.replace(/_|l$/gi, '');
  const value = BigInt(kind === 'octal_integer_literal' ? `0o${digits}` : digits);
  // Only a decimal literal is a magnitude. The others give the bits, sign and all.
  return { value: kind.startsWith('decimal') ? value : BigInt.asIntN(type === 'int' ? 32 : 64, value), type };
}

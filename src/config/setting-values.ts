import { isIP } from 'node:net';

/** Reads one kind of setting, from text or from a value that a program passed. */
export interface Parser<T> {
  /** Completes "must be ...". */
  readonly expected: string;
  readonly choices?: readonly string[];
  /** Undefined when the value cannot be used. */
  parse(value: unknown): T | undefined;
}

/** The most that Node's timers take, and far above any sensible limit. */
const LARGEST = 2 ** 31 - 1;
const MILLISECONDS = { ms: 1, s: 1000, m: 60_000, min: 60_000, h: 3_600_000, d: 86_400_000 };
const BYTES = { b: 1, kb: 2 ** 10, kib: 2 ** 10, mb: 2 ** 20, mib: 2 ** 20, gb: 2 ** 30, gib: 2 ** 30 };

function textOf(value: unknown): string {
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value).trim() : '';
}

export const yesOrNo: Parser<boolean> = {
  expected: 'true or false',
  parse(value) {
    if (/^(?:true|yes|on|1)$/i.test(textOf(value))) return true;
    return /^(?:false|no|off|0)$/i.test(textOf(value)) ? false : undefined;
  },
};

export function oneOf<const T extends string>(...choices: T[]): Parser<T> {
  return {
    expected: `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`,
    choices,
    parse: (value) => choices.find((choice) => choice.toLowerCase() === textOf(value).toLowerCase()),
  };
}

export function wholeNumber(least: number, most = LARGEST): Parser<number> {
  return {
    expected: `a whole number from ${least} to ${most}`,
    parse(value) {
      const number = /^\d+$/.test(textOf(value)) ? Number(value) : Number.NaN;
      return number >= least && number <= most ? number : undefined;
    },
  };
}

/** A number with or without one of `units`. The result, like a bare number, counts in `base`. */
function quantity(expected: string, units: Record<string, number>, base: number, most: number): Parser<number> {
  const factors = new Map([...Object.entries(units), ['', base]]);
  return {
    expected,
    parse(value) {
      // At most two decimals: 1.000 means a thousand to some people.
      const [, digits, unit = ''] = /^(\d+(?:\.\d\d?)?)\s*([a-z]*)$/i.exec(textOf(value)) ?? [];
      const amount = (Number(digits) * (factors.get(unit.toLowerCase()) ?? Number.NaN)) / base;
      return amount >= 1 && amount <= most ? Math.round(amount) : undefined;
    },
  };
}

export const size = quantity('a number of bytes, or a size such as 512KB or 8MB', BYTES, 1, 2 ** 40);
export const seconds = quantity('a number of seconds, or a time such as 30m or 8h', MILLISECONDS, 1000, LARGEST);
export const milliseconds = quantity(
  'a number of milliseconds, or a time such as 800ms or 30s, of at most 24 days',
  MILLISECONDS,
  1,
  LARGEST,
);

export function matching(expected: string, pattern: RegExp): Parser<string> {
  return {
    expected,
    parse: (value) => (typeof value === 'string' && pattern.test(value.trim()) ? value.trim() : undefined),
  };
}

export const host: Parser<string> = {
  expected: 'an IP address or a host name, without a scheme or a port',
  parse(value) {
    const text = textOf(value).replace(/^\[(.*)\]$/, '$1');
    return isIP(text) || /^[\w.-]*[a-z][\w.-]*$/i.test(text) ? text : undefined;
  },
};

export const basePath: Parser<string> = {
  expected: 'a path such as /shop, of letters, digits and . _ ~ -',
  parse(value) {
    if (typeof value !== 'string') return undefined;
    const path = `/${value.trim().replace(/^\//, '')}`.replace(/\/$/, '');
    return /^(?:\/(?!\.\.?(?:\/|$))[\w.~-]+)*$/.test(path) ? path : undefined;
  },
};

/** An array, or text with commas. */
export function listOf(expected: string, parseItem: (text: string) => string | undefined): Parser<string[]> {
  return {
    expected,
    parse(value) {
      const items: unknown = typeof value === 'string' ? value.split(',') : value;
      if (!Array.isArray(items) || !items.every((item) => typeof item === 'string')) return undefined;
      const parsed = items.flatMap((item) => (item.trim() === '' ? [] : [parseItem(item.trim())]));
      return parsed.every((item) => item !== undefined) ? parsed : undefined;
    },
  };
}

export const origins = listOf('a list of origins such as https://example.com, without paths', (text) => {
  const url = URL.canParse(text) && /^https?:\/\/[^*]+$/i.test(text) ? new URL(text) : undefined;
  return url?.href === `${url?.origin}/` ? url?.origin : undefined;
});

const addresses = listOf('addresses', (text) => {
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  const isRange = isIP(address) > 0 && Number(bits) >= 1 && Number(bits) <= (isIP(address) === 4 ? 32 : 128);
  return isRange || ['loopback', 'linklocal', 'uniquelocal'].includes(text) ? text : undefined;
});

/** Not a number of hops: Fastify answers one by trusting nobody, since it says nothing of who is connected. */
export const proxies: Parser<boolean | string[]> = {
  expected: 'true, false, or the addresses and ranges of the proxies, such as 10.0.0.0/8 (a count of hops will not do)',
  parse(value) {
    if (textOf(value) === '1') return undefined;
    const trusted = yesOrNo.parse(value) ?? addresses.parse(value);
    return Array.isArray(trusted) && trusted.length === 0 ? false : trusted;
  },
};

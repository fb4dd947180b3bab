/** Errors quote what they could not use, and that may be what a visitor typed. It is taken out before they are logged. */
import { parseCookies } from './cookies.js';
import { basicCredentials } from './credentials.js';
import type { Logger, PageRequest } from './request.js';

const REDACTED = '[redacted]';
/** A shorter value cannot be told from ordinary words and line numbers. */
const SHORTEST = 3;
/** A value is recognised by its start, because errors often quote only that. */
const START = 12;
const LONGEST_TEXT = 8192;
const DEEPEST = 5;
/** How expressions quote a value, which may also have come with an earlier request. */
const QUOTED = /\b(the text )"(?:.{0,43})"|\b(the number )-?\d[\d.e+-]*(?<!\.)/gs;
/** Fields that hold only ids and keywords of the page. */
const PROTOCOL = /^(?:jakarta|javax)\.faces\.(?!ViewState)/;

type Sent = Pick<PageRequest, 'params' | 'headers' | 'uploads'>;

/** Takes what these requests sent out of each message and each error. */
export class RedactingLog implements Logger {
  constructor(
    private readonly log: Logger,
    private readonly requests: readonly Sent[],
  ) {}

  debug(fields: object | string, message?: string): void {
    this.#write('debug', fields, message);
  }
  info(fields: object | string, message?: string): void {
    this.#write('info', fields, message);
  }
  warn(fields: object | string, message?: string): void {
    this.#write('warn', fields, message);
  }
  error(fields: object | string, message?: string): void {
    this.#write('error', fields, message);
  }

  #write(level: keyof Logger, fields: object | string, message = ''): void {
    const values = [...new Set(this.requests.flatMap(sentValues))].filter((value) => value.length >= SHORTEST);
    const clean = redactor(values.sort((a, b) => b.length - a.length));
    if (typeof fields === 'string') this.log[level](clean(fields));
    else
      this.log[level]({ ...fields, err: redacted((fields as { err?: unknown }).err, clean, DEEPEST) }, clean(message));
  }
}

/** Every request passes here on its way into an application, so whatever logs to `request.log` is redacted. */
export function withRedactingLog<Request extends PageRequest>(request: Request, isDev: boolean): Request {
  if (isDev || request.plainLog) return request;
  return { ...request, log: new RedactingLog(request.log, [request]), plainLog: request.log };
}

function sentValues({ params, headers, uploads }: Sent): string[] {
  const fields = [...params.first.keys()]
    .filter((name) => !PROTOCOL.test(name))
    .flatMap((name) => params.all(name).filter((value) => value !== name));
  return [
    ...fields,
    ...[...(uploads?.values() ?? [])].flatMap(({ files }) => files.map(({ name }) => name)),
    ...parseCookies(headers.cookie).values(),
    headers.authorization?.replace(/^\w+ /, '') ?? '',
    ...(basicCredentials(headers.authorization) ?? []),
  ];
}

function redactor(values: readonly string[]): (text: string) => string {
  return (text) => values.reduce(without, text.slice(0, LONGEST_TEXT).replace(QUOTED, `$1$2${REDACTED}`));
}

function without(text: string, value: string): string {
  const start = value.slice(0, START);
  let [result, from] = ['', 0];
  for (let at = text.indexOf(start); at >= 0; at = text.indexOf(start, Math.max(from, at + 1))) {
    let length = start.length;
    while (length < value.length && text[at + length] === value[length]) length++;
    const isInsideWord = /[\p{L}\p{N}]/u.test(text.charAt(at - 1) + text.charAt(at + length));
    if (value.length < START && isInsideWord) continue;
    result += text.slice(from, at) + REDACTED;
    from = at + length;
  }
  return result + text.slice(from);
}

/** A copy that a logger treats like the original. */
function redacted(value: unknown, clean: (text: string) => string, depth: number): unknown {
  if (typeof value === 'string') return clean(value);
  if (typeof value !== 'object' || value === null) return value;
  if (depth === 0 || ArrayBuffer.isView(value)) return REDACTED;
  const copy = Object.fromEntries(Object.entries(value).map(([key, part]) => [key, redacted(part, clean, depth - 1)]));
  if (!(value instanceof Error)) return Array.isArray(value) ? Object.values(copy) : copy;
  const error = new Error(clean(value.message), { cause: redacted(value.cause, clean, depth - 1) });
  // pino names an error's type after this.
  Object.defineProperty(error, 'constructor', { value: value.constructor });
  return Object.assign(error, copy, { stack: clean(value.stack ?? '') });
}

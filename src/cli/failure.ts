import { inspect } from 'node:util';
import { PostbackError } from '../errors/error.js';

/** One line for a user's mistake, and the stack for one of ours. */
export function describeFailure(error: unknown): string {
  if (error instanceof PostbackError) return error.describe();
  const { code, syscall, message } = Object(error) as NodeJS.ErrnoException;
  if (String(code).startsWith('ERR_PARSE_ARGS'))
    return `bad-setting: ${message.split(/\.\s/)[0]}. postback --help lists the flags.`;
  return syscall === undefined ? inspect(error) : message;
}

const LISTEN_PROBLEMS: Readonly<Record<string, string>> = {
  EADDRINUSE: 'it is in use. Choose another with --port or PORT',
  EACCES: 'this user may not. Choose another with --port or PORT',
};

export function cannotListen({ code, message }: NodeJS.ErrnoException, host: string, port: number): PostbackError {
  const problem = LISTEN_PROBLEMS[code ?? ''] ?? `${message}. Check --host or HOST`;
  return new PostbackError('bad-setting', `Cannot listen on port ${port} of ${host}: ${problem}.`);
}

/** Reads a Cookie header. Of two cookies with one name the first counts, because its path is the longer. */
export function parseCookies(header: string | undefined): Map<string, string> {
  const cookies = new Map<string, string>();
  if (!header) return cookies;
  // Not `split`, which alone costs more than the rest.
  for (let from = 0, end = 0; from < header.length; from = end + 1) {
    end = header.indexOf(';', from);
    if (end < 0) end = header.length;
    const pair = header.slice(from, end);
    const equals = pair.indexOf('=');
    const name = pair.slice(0, Math.max(0, equals)).trim();
    if (name && !cookies.has(name)) cookies.set(name, pair.slice(equals + 1).trim());
  }
  return cookies;
}

/** The Cookie header that a browser would send once it had taken these Set-Cookie values. */
export function cookiesAfter(header: string | undefined, changes: readonly string[]): string {
  const cookies = parseCookies(header);
  for (const change of changes) {
    for (const [name, value] of parseCookies(change.split(';', 1)[0])) cookies.set(name, value);
  }
  return Array.from(cookies, ([name, value]) => `${name}=${value}`).join('; ');
}

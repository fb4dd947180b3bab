import { stringifySetCookie } from 'cookie';
import { ID_LENGTH, type RandomPool } from './random.js';
import type { StateRequest } from './store.js';

const ID = new RegExp(`^[\\w-]{${ID_LENGTH}}$`);

const namesUnder = (prefix: string): ReadonlyMap<string, string> =>
  new Map(
    'browser user session session.2 flash flash.2 seen stored next'
      .split(' ')
      .map((name) => [name, `${prefix}.${name}`]),
  );
/** Each request looks for most of these, and a name that is joined anew must be hashed anew. */
const ROOT_NAMES = new Map(['postback', '__Host-postback'].map((prefix) => [prefix, namesUnder(prefix)]));

/**
 * The cookies of one request and its response, and the two identities in them.
 *
 * The browser id never changes. The user id is empty at first and changes at each login and logout. Each has its own
 * cookie, written only when it changes, so that a slow response cannot put an old value back.
 *
 * Tabs that open together before there is a cookie each get a browser id, and the last one wins. So every new id is
 * also kept in a spare cookie named after its first character, the hint, which a view state carries in the clear.
 */
export class Browser {
  /** Set-Cookie header values. */
  readonly cookies: string[] = [];
  private readonly prefix: string;
  private readonly names: ReadonlyMap<string, string> | undefined;
  private knownId: string | undefined;
  private knownUser: string | undefined;

  constructor(
    private readonly request: StateRequest,
    private readonly random: RandomPool,
  ) {
    const { cookiePath, secure } = request;
    // `__Host-` keeps other subdomains from planting a cookie, but is allowed only at the root.
    if (cookiePath === '/') this.prefix = secure ? '__Host-postback' : 'postback';
    else this.prefix = `postback${cookiePath.replace(/\W/g, '-')}`;
    this.names = ROOT_NAMES.get(this.prefix);
  }

  /** Empty when the browser has none. */
  get id(): string {
    this.knownId ??= this.readId('browser');
    return this.knownId;
  }

  get user(): string {
    this.knownUser ??= this.readId('user');
    return this.knownUser;
  }

  ensureId(): string {
    if (this.id === '') {
      this.knownId = this.random.id();
      this.set('browser', this.id);
      this.set(`browser.${this.id[0]}`, this.id);
    }
    return this.id;
  }

  /** The ids of this browser that start with `hint`. */
  idsFor(hint: string): string[] {
    const spare = this.get(`browser.${hint}`);
    const ids = this.id[0] === hint ? [this.id] : [];
    if (spare !== undefined && spare !== this.id && ID.test(spare)) ids.push(spare);
    return ids;
  }

  changeUser(): void {
    this.knownUser = this.random.id();
    this.set('user', this.knownUser);
  }

  get(name: string): string | undefined {
    return this.request.cookie(this.names?.get(name) ?? `${this.prefix}.${name}`) || undefined;
  }

  set(name: string, value: string): void {
    const { cookiePath, secure } = this.request;
    const options = { path: cookiePath, httpOnly: true, secure, sameSite: 'lax', encode: String } as const;
    this.cookies.push(stringifySetCookie(`${this.prefix}.${name}`, value, value ? options : { ...options, maxAge: 0 }));
  }

  remove(name: string): void {
    if (this.get(name) !== undefined) this.set(name, '');
  }

  /** Empty unless the cookie holds an id. */
  readId(name: string): string {
    const value = this.get(name);
    return value !== undefined && ID.test(value) ? value : '';
  }
}

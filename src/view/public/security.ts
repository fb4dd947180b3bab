/** What the modules in WEB-INF/identity.ts and WEB-INF/filters/ export. */
import type { FacesContext, User } from './context.js';

export interface Identity {
  /** Null when the name or the password is wrong. */
  validate(name: string, password: string): User | null | undefined | Promise<User | null | undefined>;
}

/** A class is made once for each `<filter>` of web.xml, and its constructor is given the `init-param`s by name. */
export interface Filter {
  /** Servlet patterns, for a filter that web.xml does not map. On a class it is static. */
  readonly urlPatterns?: readonly string[];
  /** Lets the request through by returning, and ends it by a redirect, a status or a download. */
  filter(context: FacesContext): unknown;
}

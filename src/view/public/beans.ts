/** The types behind `context.bean`. */

/** An application lists its beans here, with `declare module 'postback' { interface Beans { cart: Cart } }`. */
// biome-ignore lint/suspicious/noEmptyInterface: applications add the members
export interface Beans {}

/** A bean whose `init()` is async is a promise while that is under way. */
export type StartedBean<T> = T extends { init(...args: never[]): PromiseLike<unknown> } ? T | Promise<T> : T;

export interface BeanSource {
  /** A bean, by its name or its class. Await one whose `init()` is async. */
  bean<Name extends keyof Beans>(name: Name): StartedBean<Beans[Name]>;
  bean<T extends object>(type: new (...args: never[]) => T): StartedBean<T>;
  bean<T = unknown>(name: string): T;
}

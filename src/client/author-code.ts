/** Runs JavaScript that the page's author wrote in an attribute. */

type Code = (this: unknown, event?: Event | null) => unknown;

/**
 * Compiles through an inline script that has no nonce, so it works exactly when the page's policy allows inline
 * script. Gives nothing when the policy or the parser refuses it; the browser reports why.
 */
function compile(body: string): Code | undefined {
  const script: HTMLScriptElement & { code?: Code } = document.createElement('script');
  script.text = `document.currentScript.code=function(event){${body}\n}`;
  document.head.append(script);
  script.remove();
  return script.code;
}

/** A fault in an author's function is reported as uncaught, and does not stop the queue. */
export function guarded<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    reportError(error);
  }
}

export function resolveFunction<F>(given: F | string | undefined, source?: Element): F | undefined {
  if (typeof given !== 'string') return given;
  const named = given.split('.').reduce<unknown>((owner, key) => Object(owner)[key.trim()], window);
  const found = typeof named === 'function' ? named : guarded(() => compile(`return(${given}\n)`)?.call(source));
  return typeof found === 'function' ? (found as F) : undefined;
}

/** Runs each step until one returns false. A step that cannot be compiled may be a guard, so it stops the rest too. */
export function chain(source: unknown, event?: Event | null, ...steps: (string | Code | null)[]): boolean {
  return steps.every((step) => {
    if (!step) return true;
    const code = typeof step === 'string' ? compile(step) : step;
    return !!code && code.call(source, event) !== false;
  });
}

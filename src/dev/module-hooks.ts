/**
 * Node never forgets an ES module, so an application's modules get a new address whenever one of them has changed.
 * This file runs in Node's loader thread, once for each application, and hears of a change by being asked to resolve it.
 */
import type { ResolveHook } from 'node:module';

const current = { generation: '', files: new Set<string>() };

export const resolve: ResolveHook = async (specifier, context, next) => {
  if (specifier.startsWith(`${import.meta.url}#`)) {
    const [generation = '', ...files] = JSON.parse(specifier.slice(import.meta.url.length + 1)) as string[];
    Object.assign(current, { generation, files: new Set(files) });
    return { url: 'node:module', shortCircuit: true };
  }
  const resolved = await next(specifier, context);
  return current.files.has(resolved.url) ? { ...resolved, url: `${resolved.url}?${current.generation}` } : resolved;
};

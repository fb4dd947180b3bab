/** A Java class is stood in for by the module with its simple name, in any case. */
import type { ApplicationModule } from '../beans/modules.js';
import type { DeclaredClass } from '../config/configuration.js';
import { simpleName } from '../config/java-classes.js';
import type { Warning } from '../errors/error.js';

export function moduleFor<T extends ApplicationModule>(className: string, modules: Iterable<T>): T | undefined {
  // A slash makes it the full name of a package's module, in which a dot means nothing.
  const wanted = (className.includes('/') ? className : simpleName(className)).toLowerCase();
  return [...modules].find(({ name }) => name.toLowerCase() === wanted);
}

export function missingModule({ className, simpleName: name, location }: DeclaredClass, folder: string): Warning {
  const message = `No module stands in for ${className}. Write it as WEB-INF/${folder}/${name}.ts or .js.`;
  return { code: 'ignored-config', message, location };
}

/** A class that faces-config.xml names several times is reported where it is named first. */
export function onceEach(warnings: readonly Warning[]): Warning[] {
  return warnings.filter(({ message }, index) => warnings.findIndex((other) => other.message === message) === index);
}

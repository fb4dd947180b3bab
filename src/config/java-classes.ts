import type { ConfigElement } from './config-element.js';
import type { Configuration, DeclaredClass, SystemListener } from './configuration.js';

export function simpleName(className: string): string {
  return className.replace(/^.*[.$]/, '');
}

/** The classes that the faces-config files register. Of two under one key, the later wins. */
export function readJavaClasses(roots: readonly ConfigElement[]) {
  const all = (name: string): ConfigElement[] => roots.flatMap((root) => root.all(name));
  const converters = all('converter');
  const isForClass = (converter: ConfigElement): boolean => converter.optional('converter-for-class') !== undefined;
  const hasId = (converter: ConfigElement): boolean => !!converter.optional('converter-id') || !isForClass(converter);
  return {
    phaseListeners: all('lifecycle')
      .flatMap((lifecycle) => lifecycle.all('phase-listener'))
      .filter((listener) => listener.text !== '')
      .map((listener) => declared(listener.text, listener)),
    systemListeners: all('application')
      .flatMap((application) => application.all('system-event-listener'))
      .map(readSystemListener),
    convertersById: byKey(converters.filter(hasId), 'converter-id'),
    convertersByClass: byKey(converters.filter(isForClass), 'converter-for-class'),
    validatorsById: byKey(all('validator'), 'validator-id'),
    componentsByType: byKey(all('component'), 'component-type'),
    renderers: all('render-kit').flatMap((kit) => {
      kit.accept('render-kit-id');
      return kit.all('renderer').map((renderer) => ({
        family: renderer.required('component-family'),
        type: renderer.required('renderer-type'),
        ...classOf(renderer),
      }));
    }),
  } satisfies Partial<Configuration>;
}

function readSystemListener(element: ConfigElement): SystemListener {
  const source = element.optional('source-class');
  return {
    listener: classOf(element),
    event: simpleName(element.required('system-event-class')),
    ...(source !== undefined && { source: simpleName(source) }),
  };
}

function byKey(elements: readonly ConfigElement[], key: string): Map<string, DeclaredClass> {
  return new Map(elements.map((element) => [element.required(key), classOf(element)]));
}

function classOf(element: ConfigElement): DeclaredClass {
  // These describe the class to design tools.
  element.accept('attribute', 'property', 'facet');
  return declared(element.required(`${element.name}-class`), element);
}

function declared(className: string, { location }: ConfigElement): DeclaredClass {
  return { className, simpleName: simpleName(className), location };
}

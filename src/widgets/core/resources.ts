/** The scripts and stylesheets that widgets bring to a page. */
import { addResource, type Component, type ComponentTag, type Tag } from '../../library/index.js';

/** What has been found out about the application, by reading its files. */
export interface Application {
  /** The names in the resource library `primefaces`. */
  readonly files: ReadonlySet<string>;
  /** Whether one of the optional packages is installed. Its files for the browser are among `files`. */
  hasPackage(name: string): boolean;
  /** What such a package exports. */
  require(name: string): unknown;
  readonly needsJquery: boolean;
  readonly needsIcons: boolean;
  /** It has no styles of its own, so the theme may colour whole pages, and follow the system into the dark. */
  readonly isUnstyled: boolean;
}

/** `bundles` names what it needs besides the core: `dialog` is dialog.js and dialog.css, or whichever exists. */
export type WidgetTag = Tag & { readonly bundles?: readonly string[] };

export function withResources(
  tags: Readonly<Record<string, WidgetTag>>,
  application: Application,
): Record<string, Tag> {
  return Object.fromEntries(Object.entries(tags).map(([name, tag]) => [name, loading(tag, application)]));
}

function loading(tag: WidgetTag, application: Application): Tag {
  const { files, needsJquery, needsIcons, isUnstyled } = application;
  if (!tag.bundles || tag.kind === 'build') return tag;
  const bundles = [needsJquery && 'jquery/jquery', 'core', needsIcons && 'icons', isUnstyled && 'page', ...tag.bundles];
  const names = bundles.flatMap((bundle) => [`${bundle}.css`, `${bundle}.js`]).filter((name) => files.has(name));
  const load = (component: Component): void => {
    addResource(component, { library: 'jakarta.faces', name: 'faces.js', first: true });
    for (const name of names) addResource(component, { library: 'primefaces', name, first: true });
  };
  if (tag.kind === 'attached') {
    return {
      ...tag,
      attach(component, attachment) {
        load(component);
        tag.attach(component, attachment);
      },
    };
  }
  return {
    ...tag,
    needsScript: true,
    withVariable:
      tag.withVariable && (loading({ ...tag.withVariable, bundles: tag.bundles }, application) as ComponentTag),
    setUp(component) {
      load(component);
      tag.setUp?.(component);
    },
  };
}

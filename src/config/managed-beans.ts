/** The `<managed-bean>`s of faces-config.xml. They are not served; the commands that write bean modules read them. */
import type { Manifest } from '../files/manifest.js';
import { ConfigElement } from './config-element.js';

/** Text, which may be an expression; or a list or a map of such. */
export type ManagedValue = string | null | readonly (string | null)[] | ReadonlyMap<string, string | null>;

export interface ManagedProperty {
  readonly name: string;
  readonly className: string | undefined;
  readonly value: ManagedValue;
}

export interface ManagedBean {
  readonly name: string;
  readonly className: string;
  readonly scope: string;
  readonly properties: readonly ManagedProperty[];
}

/** A file that cannot be read is passed over, because reading the configuration reports it. */
export function readManagedBeans(manifest: Manifest): ManagedBean[] {
  const files = [...manifest.under('/WEB-INF'), ...manifest.under('/META-INF')].filter(
    (path) => path.endsWith('.xml') && manifest.read(path).includes('managed-bean-name'),
  );
  return files.flatMap((path) => {
    try {
      return ConfigElement.open(manifest, path, 'faces-config')?.all('managed-bean').flatMap(beanOf) ?? [];
    } catch {
      return [];
    }
  });
}

function beanOf(element: ConfigElement): ManagedBean[] {
  const [name, className] = [element.optional('managed-bean-name'), element.optional('managed-bean-class')];
  if (name === undefined || className === undefined) return [];
  const properties = element.all('managed-property').flatMap((property) => {
    const name = property.optional('property-name');
    return name === undefined
      ? []
      : { name, className: property.optional('property-class'), value: managedValue(property) };
  });
  return [{ name, className, scope: element.optional('managed-bean-scope') ?? 'request', properties }];
}

function managedValue(property: ConfigElement): ManagedValue {
  const single = (holder: ConfigElement): string | null => holder.child('value')?.text ?? null;
  const [list, map] = [property.child('list-entries'), property.child('map-entries')];
  if (list) return list.all('value', 'null-value').map((item) => (item.name === 'value' ? item.text : null));
  if (map) return new Map(map.all('map-entry').map((entry) => [entry.optional('key') ?? '', single(entry)]));
  return single(property);
}

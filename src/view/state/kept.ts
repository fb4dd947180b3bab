/** Which record each row of a loop showed. */
export type ShownKeys = [begin: number, step: number, keys: string[]];

/** Gives the new client id for an old one, or null to forget what is kept under it. */
export type Renaming = (clientId: string) => string | null;

/** What tags keep in the view state, besides values and attributes. */
export class Kept {
  /** By the client id of the loop. */
  readonly rowKeys = new Map<string, ShownKeys>();
  /** The objects behind components, by client id: as their stored fields, until the request uses them. */
  readonly instances = new Map<string, object>();
  /** Plain data that the tags of libraries keep, by client id. */
  readonly componentState = new Map<string, unknown>();
  /** The text of each view parameter, by name. */
  readonly viewParameters = new Map<string, string>();
  /** The plain values that each c:forEach showed, by the key of its tag. */
  readonly forEachItems = new Map<string, readonly unknown[]>();
  /** Names this view among the listeners of a push channel. */
  pushTag: string | undefined;

  renameComponents(renamed: Renaming): void {
    for (const map of [this.rowKeys, this.instances, this.componentState]) renameKeys<unknown>(map, renamed);
  }
}

export function renameKeys<T>(map: Map<string, T>, renamed: Renaming): void {
  const entries = [...map];
  map.clear();
  for (const [clientId, value] of entries) {
    const key = renamed(clientId);
    if (key !== null) map.set(key, value);
  }
}

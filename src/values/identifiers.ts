/** For the commands that write modules. */

export const isIdentifier = (name: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);

export function quote(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found));
  return `'${escaped}'`;
}

/** As the name of a member. */
export const keyOf = (name: string): string => (isIdentifier(name) ? name : quote(name));

export const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

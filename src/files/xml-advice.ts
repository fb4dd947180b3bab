const USUAL_NAMESPACES: ReadonlyMap<string, string> = new Map([
  ['h', 'jakarta.faces.html'],
  ['f', 'jakarta.faces.core'],
  ['ui', 'jakarta.faces.facelets'],
  ['c', 'jakarta.tags.core'],
  ['fn', 'jakarta.tags.functions'],
  ['cc', 'jakarta.faces.composite'],
  ['composite', 'jakarta.faces.composite'],
  ['pt', 'jakarta.faces.passthrough'],
  ['faces', 'jakarta.faces'],
  ['jsf', 'jakarta.faces'],
  ['xlink', 'http://www.w3.org/1999/xlink'],
  ['xsi', 'http://www.w3.org/2001/XMLSchema-instance'],
]);

/** Elements that have no end tag in HTML, which is why people leave them open. */
export const VOID_ELEMENT = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/i;

export function undeclaredPrefix(prefix: string, name: string): string {
  const namespace = USUAL_NAMESPACES.get(prefix) ?? '...';
  return `The prefix ${prefix} of ${name} is not declared. Add xmlns:${prefix}="${namespace}" to the root element.`;
}

/** For a `&` or `<` that starts nothing. `text` is what follows, from that character on. */
export function bareCharacter(text: string, parent: string | undefined): string {
  const [character, entity] = text.startsWith('&') ? ['&', '&amp;'] : ['<', '&lt;'];
  const advice = `A plain ${character} must be written ${entity}.`;
  if (parent === 'script' || parent === 'style' || parent === 'h:outputScript') {
    return `${advice} Or put the content of <${parent}> between <![CDATA[ and ]]>.`;
  }
  if (character === '<') return `${advice} In an expression, lt and le do as well.`;
  if (text.startsWith('&&')) return `${advice} In an expression, "and" does as well as &&.`;
  const [unfinished] = /^&#?\w+(?![\w=])/.exec(text) ?? [];
  return unfinished ? `${advice} If ${unfinished} is meant as an entity, end it with a semicolon.` : advice;
}

export function neverClosed(name: string, until: string): string {
  const fix = VOID_ELEMENT.test(name) ? `In XML it is written <${name} />.` : `Add </${name}>, or end the tag with />.`;
  return `<${name}> is not closed before ${until}. ${fix}`;
}

import { page } from './application.js';
import { examplesOf } from './examples.js';

/** The examples of a page in docs/ as an application. A view that declares no `h` prefix is the content of a body. */
export function exampleApp(doc) {
  const whole = (path, content) => (path.endsWith('.xhtml') && !content.includes('xmlns:h=') ? page(content) : content);
  return Object.fromEntries(Object.entries(examplesOf(doc)).map(([path, content]) => [path, whole(path, content)]));
}

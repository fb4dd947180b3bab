import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/**
 * The addresses of the ES modules that a program which embeds Postback has loaded, by file. Node has no other way than
 * its inspector to list them. Empty under Postback's own command, and where Node is built without an inspector.
 */
export function modulesOfHost(): Map<string, string> {
  const found = new Map<string, string>();
  if (isOwnCommand() || !process.features.inspector) return found;
  const { Session } = createRequire(import.meta.url)('node:inspector') as typeof import('node:inspector');
  const session = new Session();
  try {
    session.connect();
    session.on('Debugger.scriptParsed', ({ params: { url, isModule } }) => {
      if (isModule && url.startsWith('file:') && !url.includes('?')) found.set(fileURLToPath(url), url);
    });
    // It announces all the scripts that there are before it returns.
    session.post('Debugger.enable');
  } catch {
    // Node's permission model refuses the session.
  } finally {
    session.disconnect();
  }
  return found;
}

function isOwnCommand(): boolean {
  try {
    return realpathSync(process.argv[1] ?? '') === fileURLToPath(new URL('../cli.js', import.meta.url));
  } catch {
    return false;
  }
}

// Runs test/migrate/fixtures/meaning in Java (17 or later), and records the results that its translation must give.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const INPUTS = [
  [0, 0, ''],
  [7, 2, 'abc'],
  [-7, 2, '12'],
  [12, 1, ' a, b,,c ,, '],
  [3, 3, null],
  [9, -4, 'LARGE'],
  [2147483647, 33, '2147483648'],
  [-2147483648, -1, ' 1.5e3 '],
  [100000, 100000, 'Éß'],
];

const RUNNER = `public class Runner {
  public static void main(String[] args) throws Exception {
    Object[][] inputs = { ${INPUTS.map((input) => `{ ${JSON.stringify(input).slice(1, -1)} }`).join(', ')} };
    for (var method : demo.Cases.class.getMethods()) {
      if (method.getDeclaringClass() != demo.Cases.class) continue;
      for (Object[] input : inputs) {
        String result;
        try {
          result = (String) method.invoke(new demo.Cases(), input);
        } catch (java.lang.reflect.InvocationTargetException thrown) {
          result = "throws " + thrown.getCause().getClass().getSimpleName();
        }
        System.out.print(method.getName() + "\\1" + result + "\\0");
      }
    }
  }
}`;

const fixture = fileURLToPath(new URL('../test/migrate/fixtures/meaning', import.meta.url));
const sources = join(fixture, 'src/main/java/demo');
const folder = mkdtempSync(join(tmpdir(), 'record-java-'));
try {
  writeFileSync(join(folder, 'Runner.java'), RUNNER);
  writeFileSync(join(folder, 'Named.java'), 'package jakarta.inject; public @interface Named {}');
  const files = [folder, sources].flatMap((each) => readdirSync(each).map((name) => join(each, name)));
  execFileSync('javac', ['-encoding', 'UTF-8', '-d', folder, ...files], { stdio: 'inherit' });
  const options = ['-Dfile.encoding=UTF-8', '-Dstdout.encoding=UTF-8', '-Duser.language=en', '-cp', folder];
  const lines = execFileSync('java', [...options, 'Runner'], { encoding: 'utf8' })
    .split('\0')
    .slice(0, -1);
  const results = {};
  for (const [name, result] of lines.map((line) => line.split('\x01')).sort(([a], [b]) => a.localeCompare(b)))
    results[name] = [...(results[name] ?? []), result];
  const recorded = Object.entries(results).map(([name, each]) => `    "${name}": ${JSON.stringify(each)}`);
  const text = `{\n  "inputs": ${JSON.stringify(INPUTS)},\n  "results": {\n${recorded.join(',\n')}\n  }\n}\n`;
  writeFileSync(join(fixture, 'recorded.json'), text);
} finally {
  rmSync(folder, { recursive: true });
}

/** The TypeScript of a bean that pages use: enough for them to render and submit, with nothing done yet. */
import { isForbiddenName } from '../el/index.js';
import type { Shape } from './shapes.js';
import type { MethodKind, ValueKind } from './usage.js';

interface Typed {
  readonly type: string;
  readonly initial: string;
  /** Its entry in `static types`. */
  readonly declared?: string;
}

const nullable = (type: string, declared?: string): Typed => ({ type: `${type} | null`, initial: 'null', declared });

const VALUES: Readonly<Record<Exclude<ValueKind, 'list'>, Typed>> = {
  text: { type: 'string', initial: "''" },
  boolean: { type: 'boolean', initial: 'false' },
  integer: { type: 'number', initial: '0', declared: 'integer' },
  double: { type: 'number', initial: '0', declared: 'double' },
  date: nullable('Date', 'date'),
  localDate: nullable('string', 'localDate'),
  localTime: nullable('string', 'localTime'),
  localDateTime: nullable('string', 'localDateTime'),
  questions: { type: 'string[]', initial: '[]', declared: 'string[]' },
  file: nullable('UploadedFile'),
  component: nullable('ComponentHandle'),
  converter: nullable('Converter'),
};

const PARAMETERS: Readonly<Record<MethodKind, string>> = {
  action: '',
  listener: '_event: FacesEvent',
  valueChange: '_event: ValueChangeEvent',
  validator: '_context: FacesContext, _component: ComponentHandle, _value: unknown',
};

const IMPORTABLE = ['ComponentHandle', 'Converter', 'FacesContext', 'FacesEvent', 'UploadedFile', 'ValueChangeEvent'];

const capitalized = (name: string): string =>
  name.replace(/(?:^|[^\p{ID_Continue}]+)(.?)/gu, (_, first: string) => first.toUpperCase());
const keyOf = (name: string): string =>
  /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) ? name : JSON.stringify(name);

export function skeletonOf(name: string, bean: Shape): string {
  return new Skeleton().module(name, bean);
}

class Skeleton {
  readonly #classes: string[] = [];
  readonly #taken = new Set([...IMPORTABLE, 'Date', 'Map', 'Object', 'String']);

  module(name: string, bean: Shape): string {
    const className = this.#freeName(capitalized(name));
    const scope = [`  static scope = '${bean.isPosted ? 'view' : 'request'}';`];
    const main = `export default class ${className} ${this.#body(className, bean, scope)}`;
    const code = [main, ...this.#classes].join('\n\n');
    const imported = IMPORTABLE.filter((type) => new RegExp(`: ${type}\\b`).test(code));
    const header = `// Written by postback check from what the pages use. The scope and the types are guesses.\n`;
    const imports = imported.length > 0 ? `import type { ${imported.join(', ')} } from 'postback';\n` : '';
    return `${header}${imports}\n${code}\n`;
  }

  #freeName(wanted: string): string {
    let name = /^\p{ID_Start}/u.test(wanted) ? wanted : `Bean${wanted}`;
    while (this.#taken.has(name)) name += 'Bean';
    this.#taken.add(name);
    return name;
  }

  #body(className: string, shape: Shape, statics: readonly string[]): string {
    const declared: string[] = [];
    const fields: string[] = [];
    const methods: string[] = [];
    for (const [name, member] of shape.members) {
      if (isForbiddenName(name)) continue;
      const typed = this.#typed(className + capitalized(name), member);
      if (member.method) methods.push(methodOf(keyOf(name), member.method, typed));
      else fields.push(`  ${keyOf(name)}: ${typed.type} = ${typed.initial};`);
      if (typed.declared && !member.method) declared.push(`${keyOf(name)}: '${typed.declared}'`);
    }
    const types = declared.length > 0 ? [`  static types = { ${declared.join(', ')} };`] : [];
    const groups = [[...statics, ...types].join('\n'), fields.join('\n'), ...methods].filter(Boolean);
    return `{\n${groups.join('\n\n')}\n}`;
  }

  #typed(wanted: string, shape: Shape): Typed {
    const { kind, item, isMap, members } = shape;
    const itemType = (): string => (item ? this.#typed(`${wanted}Item`, item).type : 'unknown');
    if (kind === 'list') return { type: `${itemType().replace(/.* .*/, '($&)')}[]`, initial: '[]' };
    if (isMap) return { type: `Map<unknown, ${itemType()}>`, initial: 'new Map()' };
    if (members.size === 0 || kind === 'component' || kind === 'file') return VALUES[kind ?? 'text'];
    const className = this.#freeName(wanted);
    // Only instances of exported classes can be stored.
    this.#classes.push(`export class ${className} ${this.#body(className, shape, [])}`);
    return { type: className, initial: `new ${className}()` };
  }
}

function methodOf(name: string, { kind, arity }: NonNullable<Shape['method']>, result: Typed): string {
  const given = Array.from({ length: arity ?? 0 }, (_, index) => `_argument${index + 1}: unknown`).join(', ');
  const head = `  ${name}(${arity === undefined && kind ? PARAMETERS[kind] : given})`;
  if (kind && kind !== 'action') return `${head}: void {}`;
  const { type, initial } = kind ? nullable('string') : result;
  return `${head}: ${type} {\n    return ${initial};\n  }`;
}

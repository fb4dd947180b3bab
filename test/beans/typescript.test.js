import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import t from 'tap';
import { page, serveApp } from '../support/application.js';
import { makeFolder } from '../support/folder.js';
import { OWN_TYPES, typeErrors } from '../support/types.js';

const tsconfig = (compilerOptions) => JSON.stringify({ compilerOptions });
const out = (text) => page(`<p id="out">${text}</p>`);
const form = (action, text) =>
  page(`<h:form id="f"><h:commandButton id="go" action="#{${action}}"/></h:form><p id="out">${text}</p>`);
const shown = async (app, path) => (await app.visitor().open(path)).text('out');

const STANDARD = `
const wrap = (method: () => string, { name }: ClassMethodDecoratorContext) =>
  function (this: unknown) { return String(name) + '[' + method.call(this) + ']'; };
export default class Gate { @wrap state() { return 'open'; } }`;
const LEGACY = `
const wrap = (_target: object, name: string, descriptor: PropertyDescriptor) => {
  const method = descriptor.value;
  descriptor.value = function () { return name + '(' + method.call(this) + ')'; };
};
export default class Gate { @wrap state() { return 'open'; } }`;

t.test('each file is compiled under its nearest tsconfig.json', async (t) => {
  const app = await serveApp(t, {
    'index.xhtml': out('#{a.state()} #{b.state()} #{c.all}'),
    'WEB-INF/base.json': `{ // With a comment.\n"compilerOptions": { "paths": { "@/*": ["./gone/*", "./old/*"], "postback": ["./x.d.ts"] } } }`,
    'WEB-INF/tsconfig.json': '{ "extends": "./base.json", "compilerOptions": { "verbatimModuleSyntax": true } }',
    'WEB-INF/x.d.ts': '',
    'WEB-INF/beans/a.ts': STANDARD,
    'WEB-INF/beans/b.ts': "export { default } from '@/gate.js';",
    'WEB-INF/beans/c.ts': `import { Decimal } from 'postback';
      import { type Nothing } from '../effect.js';
      import { Derived } from '@/fields';
      const enum Size { S = 1, L = S << 2 }
      namespace Sizes { export let most = Size.L; }
      export default class {
        constructor(private readonly context: { viewId: string }) {}
        get all() {
          const seen: string[] = [];
          { using _ = { [Symbol.dispose]: () => seen.push('disposed') }; }
          return [Sizes.most, Decimal.from('1.50'), this.context.viewId, globalThis.effect, new Derived().name, seen].join();
        }
      }`,
    'WEB-INF/effect.ts': "export type Nothing = never; globalThis.effect = 'loaded';",
    'WEB-INF/old/tsconfig.json': tsconfig({ experimentalDecorators: true, target: 'es2020' }),
    'WEB-INF/old/gate.ts': LEGACY,
    'WEB-INF/old/fields.ts': "class Base { name = 'kept'; } export class Derived extends Base { name!: string; }",
  });
  t.equal(await shown(app), 'state[open] state(open) 4,1.50,/index.xhtml,loaded,kept,disposed');
});

t.test('without a tsconfig.json that can be read, both kinds of decorator work', async (t) => {
  const files = {
    'index.xhtml': out('#{a.state()} #{b.state()}'),
    'WEB-INF/beans/a.ts': STANDARD,
    'WEB-INF/beans/b.ts': LEGACY,
  };
  t.equal(await shown(await serveApp(t, files)), 'state[open] state(open)');
  const app = await serveApp(t, { ...files, 'WEB-INF/tsconfig.json': '{ "extends": "@tsconfig/absent" }' });
  t.equal(await shown(app), 'state[open] state(open)');
  t.match(app.logs.find(({ code }) => code === 'ignored-config').msg, /tsconfig\.json cannot be read/);
});

t.test('errors name the lines of the source, and nothing is dropped', async (t) => {
  const app = await serveApp(
    t,
    {
      'WEB-INF/tsconfig.json': '{}',
      'late.xhtml': out('#{late.fail()}'),
      'WEB-INF/beans/late.ts':
        'const same = (m: any) => m;\n\nexport default class {\n  @same a() {}\n\n  fail() {\n    throw new Error("here");\n  }\n\n  @same b() {}\n}',
      'WEB-INF/beans/parameter.ts': 'const mark = () => {};\nexport default class {\n  a(@mark x: number) {}\n}',
      'WEB-INF/beans/broken.ts': 'export default class {\n  accessor a = ;\n}',
    },
    { strict: false },
  );
  await app.visitor().open('/late.xhtml');
  t.match(JSON.stringify(app.logs.find(({ msg }) => msg.includes('here'))), /late\.ts:7:/);
  const faults = app.application.compiled.errors.map((error) => error.describe()).sort();
  t.match(faults, [/broken\.ts:2:16 .*Expression expected/, /parameter\.ts:3:5 .*needs experimentalDecorators/]);
});

t.test('accessors, and classes that beans only import, are stored', async (t) => {
  const app = await serveApp(t, {
    'index.xhtml': form('cart.add', '#{cart.count} #{cart.described}'),
    'secret.xhtml': form('cart.addSecret', ''),
    'WEB-INF/beans/cart.ts': `import { make, Secret } from '../domain/index.js';
      export default class {
        static scope = 'view';
        accessor count = 0;
        items: { describe(): string }[] = [];
        add() { this.count++; this.items.push(...make()); }
        addSecret() { this.items.push(new Secret()); }
        get described() { return this.items.map((item) => item.describe()).join(''); }
      }`,
    'WEB-INF/domain/index.ts': `import Book from './book.js';
      import { Item } from './a.mjs';
      import { Item as Other } from './b.js';
      export class Secret { #text = ''; describe() { return this.#text; } }
      export const make = () => [new Book(), new Item(), new Other()];`,
    'WEB-INF/domain/book.ts': "export default class Book { describe() { return 'k'; } }",
    'WEB-INF/domain/a.mjs': "export class Item { describe() { return 'a'; } }",
    'WEB-INF/domain/b.ts': "export class Item { describe() { return 'b'; } }",
  });
  const once = await (await app.visitor().open()).submit('f:go');
  t.equal((await once.submit('f:go')).text('out'), '2 kabkab');
  await (await app.visitor().open('/secret.xhtml')).submit('f:go');
  t.match(app.logs.at(-1).code ?? app.logs.at(-2).code, 'cannot-store', 'private fields would be lost');
});

t.test('a module that the embedding program has loaded is not loaded again', async (t) => {
  const root = makeFolder(t, {
    'package.json': '{}',
    'index.xhtml': out('#{a.count}'),
    'WEB-INF/pool.js': 'export const pool = { count: 0 };',
    'WEB-INF/beans/a.ts': "import { pool } from '../pool.js'; export default class { count = pool.count; }",
  });
  (await import(pathToFileURL(join(root, 'WEB-INF/pool.js')))).pool.count = 7;
  t.equal(await shown(await serveApp(t, root)), '7');
});

t.test('beans and events are typed', async (t) => {
  const options = {
    strict: true,
    skipLibCheck: true,
    module: 'preserve',
    lib: ['es2023'],
    types: [],
    paths: { postback: [OWN_TYPES] },
  };
  const root = makeFolder(t, {
    'tsconfig.json': tsconfig(options),
    'use.ts': `import type { FacesContext, ListenerObject } from 'postback';
      class Cart { total = 0; }
      class Wallet { credit = 0; async init() {} }
      declare module 'postback' { interface Beans { cart: Cart; wallet: Wallet } }
      export async function use(context: FacesContext): Promise<number> {
        // @ts-expect-error: its init() may be under way
        context.bean('wallet').credit;
        return context.bean('cart').total + (await context.bean(Wallet)).credit + context.bean<Cart>('other').total;
      }
      export default {
        processAction: (event) => event.component.id,
        processValueChange: (event) => event.newValue,
        afterPhase: (event) => event.phase,
      } satisfies ListenerObject;`,
  });
  t.equal(typeErrors(join(root, 'tsconfig.json')), '');
});

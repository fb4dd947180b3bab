/** Java's syntax trees. tree-sitter parses, and its tree is copied out of WebAssembly's memory, which is never collected. */
import { createRequire } from 'node:module';
import { Language, Parser, type TreeCursor } from 'web-tree-sitter';

const NONE: readonly never[] = [];

/** A node of tree-sitter's Java grammar, whose names `kind` and `role` hold. Punctuation is left out. */
export class Syntax {
  children: readonly Syntax[] = NONE;
  /** The comments before it, and one that ends its last line. */
  comments: readonly string[] = NONE;

  constructor(
    readonly kind: string,
    readonly role: string | null,
    readonly source: string,
    readonly start: number,
    readonly end: number,
  ) {}

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  get line(): number {
    return this.source.slice(0, this.start).split('\n').length;
  }

  /** The child that the grammar promises. */
  part(role: string): Syntax {
    return this.optional(role) as Syntax;
  }

  optional(role: string): Syntax | undefined {
    return this.children.find((child) => child.role === role);
  }

  parts(role: string): Syntax[] {
    return this.children.filter((child) => child.role === role);
  }

  ofKind(kind: string): Syntax | undefined {
    return this.children.find((child) => child.kind === kind);
  }

  get first(): Syntax {
    return this.children[0] as Syntax;
  }

  /** Itself and all that is inside it, outermost first. */
  descendants(found: Syntax[] = []): Syntax[] {
    found.push(this);
    for (const child of this.children) child.descendants(found);
    return found;
  }
}

export class JavaSyntaxError extends Error {
  constructor(readonly line: number) {
    super(`It cannot be read as Java at line ${line}.`);
  }
}

/** Throws a JavaSyntaxError. */
export type ParseJava = (source: string) => Syntax;

export async function javaParser(): Promise<ParseJava> {
  await Parser.init();
  const parser = new Parser();
  const grammar = createRequire(import.meta.url).resolve('tree-sitter-java/tree-sitter-java.wasm');
  parser.setLanguage(await Language.load(grammar));
  return (source) => {
    const tree = parser.parse(source);
    if (!tree) throw new JavaSyntaxError(1);
    const cursor = tree.walk();
    try {
      let faulty = tree.rootNode;
      if (!faulty.hasError) return copy(cursor, 'program', null, source);
      for (let inner: typeof faulty | undefined = faulty; inner; inner = inner.children.find((each) => each.hasError))
        faulty = inner;
      throw new JavaSyntaxError(faulty.startPosition.row + 1);
    } finally {
      cursor.delete();
      tree.delete();
    }
  };
}

function copy(cursor: TreeCursor, kind: string, role: string | null, source: string): Syntax {
  const syntax = new Syntax(kind, role, source, cursor.startIndex, cursor.endIndex);
  if (kind === 'string_literal' || !cursor.gotoFirstChild()) return syntax;
  const children: Syntax[] = [];
  let waiting: string[] = [];
  do {
    const [childKind, childRole] = [cursor.nodeType, cursor.currentFieldName];
    if (childKind.endsWith('_comment')) {
      const [comment, previous] = [source.slice(cursor.startIndex, cursor.endIndex), children.at(-1)];
      const endsLine = previous && !source.slice(previous.end, cursor.startIndex).includes('\n');
      if (endsLine) previous.comments = [...previous.comments, comment];
      else waiting.push(comment);
    } else if (childRole || kind === 'modifiers' || cursor.nodeIsNamed) {
      const child = copy(cursor, childKind, childRole, source);
      if (waiting.length > 0) [child.comments, waiting] = [waiting, []];
      children.push(child);
    }
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
  syntax.children = children;
  return syntax;
}

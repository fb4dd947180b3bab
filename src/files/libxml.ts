/**
 * libxml2, which judges whether a text is well-formed. It comes as libxmljs2 where that could be compiled, and
 * otherwise as WebAssembly. Both give the same verdicts, so the choice is made for the whole process.
 */
import { createRequire } from 'node:module';
import { PostbackError } from '../errors/error.js';

export type XmlParserChoice = 'auto' | 'native' | 'wasm';

export interface XmlFault {
  readonly message: string;
  readonly line: number;
  readonly column: number;
}

interface Report {
  readonly message: string;
  readonly level?: number | null | undefined;
  readonly line?: number | null | undefined;
  readonly column?: number | null | undefined;
}

type Parser = (text: string) => readonly Report[];

/** As much of libxmljs2 as is used. Its own types are missing wherever it could not be installed. */
interface NativeLibrary {
  parseXml(text: string, options: object): { readonly errors: readonly Report[] };
}

const FATAL = 3;

/** Where the two versions of libxml2 have different words and columns for one fault. */
const COMMON_WORDS: readonly (readonly [RegExp, string])[] = [
  [/^Excessive depth/, 'Elements are nested more than 256 deep'],
  [/^Failed to parse QName/, 'A name can hold only one colon, between a prefix and a local name'],
  [/too long|^Resource limit|Huge input/, 'A name, a value or a text is too long'],
  [
    /^(xml)?Parse(PI|Comment: invalid)|^XML declaration allowed|^StartTag|out of allowed range|^Unregistered error/,
    'A tag, a comment or a processing instruction has the wrong form, or a character that XML does not allow',
  ],
];

let parser: Parser | undefined;

/** WebAssembly can only be loaded asynchronously, so this comes before the first file is parsed. */
export async function loadXmlParser(choice: XmlParserChoice = 'auto'): Promise<void> {
  try {
    parser = choice === 'wasm' ? await wasmParser() : nativeParser();
  } catch (thrown) {
    if (choice !== 'auto') throw thrown;
    parser = await wasmParser();
  }
}

export function firstXmlFault(text: string): XmlFault | undefined {
  parser ??= nativeParser();
  const report = parser(text).find(breaksTheRules);
  if (!report) return undefined;
  // A missing root element comes without a line, and is placed last so that any other fault is told first.
  const line = report.line || text.split('\n').length;
  const common = COMMON_WORDS.find(([pattern]) => pattern.test(report.message));
  if (common) return { message: common[1], line, column: 1 };
  const [message = ''] = report.message.replace(/^xml\w+ ?: /, '').split('\n');
  return { message, line, column: report.column ?? 1 };
}

/** libxml2 also objects to things that Java's parsers accept, such as a namespace that is not a URI. */
function breaksTheRules({ level, message }: Report): boolean {
  if ((level ?? FATAL) === FATAL) return true;
  const isAboutNamespaces = /namespace|QName|colons are forbidden|xmlns prefix/i.test(message);
  return isAboutNamespaces && !/^xml:|is not a valid URI|is not absolute|already defined/.test(message);
}

/** Never add noent, dtdload, dtdattr or dtdvalid, to either parser: they read other files. */
function nativeParser(): Parser {
  let library: NativeLibrary;
  try {
    library = createRequire(import.meta.url)('libxmljs2');
  } catch (cause) {
    const message = 'libxmljs2 is not installed, or was not compiled for this Node. Set POSTBACK_XML_PARSER to auto.';
    throw new PostbackError('bad-setting', message, { cause });
  }
  const parse = (text: string): readonly Report[] =>
    library.parseXml(text, { nonet: true, big_lines: true, ignore_enc: true, recover: true }).errors;
  return (text) => {
    try {
      return parse(text);
    } catch (thrown) {
      // A fault before the root element is reported only as the lack of one. Inside a root, it is named.
      return [...parse(`<root>${text}</root>`), thrown as Report];
    }
  };
}

async function wasmParser(): Promise<Parser> {
  const { ParseOption, XmlDocument, XmlParseError } = await import('libxml2-wasm');
  const { XML_PARSE_NONET, XML_PARSE_NO_XXE, XML_PARSE_BIG_LINES, XML_PARSE_IGNORE_ENC } = ParseOption;
  const option = XML_PARSE_NONET | XML_PARSE_NO_XXE | XML_PARSE_BIG_LINES | XML_PARSE_IGNORE_ENC;
  return (text) => {
    try {
      XmlDocument.fromString(text, { option }).dispose();
      return [];
    } catch (thrown) {
      if (!(thrown instanceof XmlParseError)) throw thrown;
      // An empty text is refused without any details.
      if (thrown.details.length === 0) return [{ message: thrown.message }];
      return thrown.details.map(({ col, ...report }) => ({ ...report, column: col }));
    }
  };
}

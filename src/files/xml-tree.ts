import type { SourceLocation } from '../errors/error.js';

/** A parsed XML file, as plain data. Entities are resolved and line ends are `\n`. */
export interface XmlDocument {
  readonly file: string;
  /** The XML declaration as written, from `<?xml` to `?>`. */
  readonly declaration: string | null;
  readonly doctype: {
    readonly name: string;
    readonly publicId: string | null;
    readonly systemId: string | null;
  } | null;
  /** The root element and the comments and instructions around it. */
  readonly children: readonly XmlNode[];
  readonly root: XmlElement;
}

export type XmlNode = XmlElement | XmlText;

export interface XmlName {
  /** As written: `h:form`. */
  readonly name: string;
  readonly local: string;
  /** Empty when there is none. */
  readonly namespace: string;
}

export interface XmlElement extends XmlName {
  readonly kind: 'element';
  /** Without namespace declarations. */
  readonly attributes: readonly XmlAttribute[];
  /** The namespaces declared on this element, by prefix; the default namespace has the empty prefix. */
  readonly declarations: ReadonlyMap<string, string>;
  readonly children: readonly XmlNode[];
  /** Of the `<`. */
  readonly location: SourceLocation;
}

export interface XmlAttribute extends XmlName {
  readonly value: string;
  /** Of the name. */
  readonly location: SourceLocation;
}

export interface XmlText {
  readonly kind: 'text' | 'cdata' | 'comment' | 'instruction';
  /** Without the delimiters. Neighbouring text is one node. */
  readonly text: string;
  /** Of the first character of `text`. */
  readonly location: SourceLocation;
}

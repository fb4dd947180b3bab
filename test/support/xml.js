import { XmlDocument } from 'libxml2-wasm';

/** The text of each node that an XPath finds. It throws unless the XML is well-formed. */
export function textsAt(xml, path) {
  const document = XmlDocument.fromBuffer(Buffer.from(xml));
  try {
    return document.find(path).map(({ content }) => content);
  } finally {
    document.dispose();
  }
}

/** The names that the pages use. They are found in the text, so a page that does not compile counts too. */

import { isUtf8 } from 'node:buffer';
import type { Manifest } from '../../files/manifest.js';
import { decodeWindows1252 } from '../../files/text.js';

const EXPRESSION = /[#$]\{[^}]*\}/g;
const CHAIN = /[\p{L}_$][\p{L}\d_$]*(?:\s*\.\s*[\p{L}_$][\p{L}\d_$]*)*/gu;
const MEMBER = /\.\s*([\p{L}_$][\p{L}\d_$]*)(\s*\()?/gu;

export class PageNames {
  /** By file, the names joined by dots that start with a variable: `cart.total`. */
  readonly chains = new Map<string, (readonly string[])[]>();
  readonly roots = new Set<string>();
  /** What follows a dot. */
  readonly members = new Set<string>();
  /** The members that have parentheses after them. */
  readonly called = new Set<string>();
  /** What `f:importConstants` and its like name, and the listeners of tags. */
  readonly classNames = new Set<string>();
  /** What `o:importFunctions` names. */
  readonly functionClasses = new Set<string>();

  constructor(manifest: Manifest) {
    for (const path of [...manifest.paths()].filter((each) => /\.(xhtml|jspx|view\.xml)$/i.test(each))) {
      const bytes = manifest.read(path);
      const text = (isUtf8(bytes) ? bytes.toString() : decodeWindows1252(bytes)).replace(/<!--.*?-->/gs, '');
      const code = (text.match(EXPRESSION) ?? []).join(' ');
      const chains = [...new Set(code.match(CHAIN))].map((chain) => chain.split(/\s*\.\s*/));
      this.chains.set(path, chains);
      for (const [, name = ''] of text.matchAll(/:importFunctions\s[^>]*?\btype\s*=\s*["']([\w$.]+)/g))
        this.functionClasses.add(name);
      for (const [root = ''] of chains) this.roots.add(root);
      for (const [, name = '', parenthesis] of code.matchAll(MEMBER)) {
        this.members.add(name);
        if (parenthesis) this.called.add(name);
      }
      for (const [, name = ''] of text.matchAll(/\btype\s*=\s*["']([\w$]+(?:\.[\w$]+)+)["']/g))
        this.classNames.add(name);
    }
  }
}

import { readdirSync, readFileSync } from 'node:fs';
import { highlight } from '../lib/highlight.ts';

const FOLDER = new URL('../gallery/', import.meta.url);

/** A sample starts with `<!-- Title: what it shows -->`. */
const SAMPLE =
  /^<!-- (.+?): (.+?) -->\s*<ui:composition[^>]*>\n(.*)<\/ui:composition>/s;

interface Sample {
  readonly name: string;
  readonly path: string;
  readonly title: string;
  readonly summary: string;
  readonly html: string;
}

interface Family {
  readonly name: string;
  readonly title: string;
  readonly samples: readonly Sample[];
}

function readSample(family: string, file: string): Sample {
  const text = readFileSync(new URL(`${family}/${file}`, FOLDER), 'utf8');
  const [, title = file, summary = '', content = text] =
    SAMPLE.exec(text) ?? [];
  return {
    name: file.replace(/^\d+-|\.xhtml$/g, ''),
    path: `/WEB-INF/gallery/${family}/${file}`,
    title,
    summary,
    html: highlight(file, content.replace(/^ {2}/gm, '').trimEnd()),
  };
}

function readFamily(name: string): Family {
  const files = readdirSync(new URL(name, FOLDER)).sort();
  return {
    name,
    title: name.replace(/^./, (first) => first.toUpperCase()),
    samples: files.map((file) => readSample(name, file)),
  };
}

/** Each folder in WEB-INF/gallery is a page, and each file in it a sample. */
export default class Gallery {
  static scope = 'application';

  readonly families = readdirSync(FOLDER).sort().map(readFamily);

  /** Only a listed name is found, so no request can name a file. */
  family(name: string | null): Family | undefined {
    return this.families.find((one) => one.name === name) ?? this.families[0];
  }
}

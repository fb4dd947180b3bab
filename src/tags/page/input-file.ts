import { CONTROL, flags, html } from '../../components/attributes.js';
import { writeAria } from '../../components/input/control.js';
import { fileKind, noteFileField } from '../../components/input/file.js';
import { INPUT_EVENTS, InputProcessor, processedBy } from '../../components/input/input.js';
import { PostbackError } from '../../errors/error.js';
import { element } from '../../view/html/element.js';
import type { ComponentTag } from '../../view/tree/tag.js';

export const inputFile: ComponentTag = {
  kind: 'component',
  description: 'A control for uploading a file or, with `multiple`, a list of files. Its form must be multipart.',
  attributes: { ...CONTROL, ...html('accept alt size'), ...flags('multiple') },
  role: 'input',
  control: 'file',
  ...INPUT_EVENTS,
  setUp: noteFileField,
  ...processedBy((component, ownRead) => {
    if (ownRead)
      throw new PostbackError('bad-module', `${component.tagName} takes files, and cannot decode them itself.`);
    return new InputProcessor(component, fileKind(component));
  }),
  render(component, out) {
    element(out, component, 'input', { type: 'file', name: component.clientIdValue }, undefined, {
      extra: () => writeAria(component, out),
    });
  },
};

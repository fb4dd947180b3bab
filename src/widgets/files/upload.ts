/** p:fileUpload. In simple mode the files go with the form. Otherwise client/upload.ts sends each in a request of its own. */
import {
  addBehavior,
  type Component,
  callMethodAttribute,
  derive,
  EDITABLE_VALUE,
  type FieldKind,
  field,
  fileKind,
  fixed,
  html,
  noteFileField,
  own,
  type Participant,
  type Processor,
  type Value,
  type Writer,
  writeAria,
} from '../../library/index.js';
import {
  classes,
  glyph,
  ignored,
  innerId,
  isGiven,
  isSource,
  noteTargets,
  onlyIf,
  orElse,
  REQUEST,
  requestBehavior,
  switches,
  targetIds,
  texts,
  widget,
  widgetEvents,
  wording,
  writeIcon,
  writeRoot,
} from '../core/index.js';
import { LIMITS, limitsOf, objectionTo } from './limits.js';

const isSimple = (component: Component): Value<boolean> =>
  derive(component.attribute('mode'), (mode) => mode === 'simple');
const filesIn = (value: unknown): { name: string; size: number }[] => [value ?? []].flat() as [];

function kindOf(component: Component): FieldKind {
  const kind = fileKind(component);
  const [limits, simple] = [limitsOf(component), isSimple(component)];
  return {
    ...kind,
    read: (participant) =>
      simple.get(participant.cursor) || isSource(component, participant.cursor) ? kind.read(participant) : undefined,
    check(value, participant) {
      const objection = objectionTo(filesIn(value), limits.get(participant.cursor));
      if (objection) participant.cursor.context.reject(objection);
    },
  };
}

const { process: fieldProcess, ...FIELD } = field(kindOf);

/** As in PrimeFaces, a listener gets its file at once, even if another field of the form is then refused. */
function process(component: Component): Processor {
  const input = fieldProcess?.(component) as Required<Processor>;
  const listener = component.has('listener') ? 'listener' : 'fileUploadListener';
  const tell = async ({ cursor, handle }: Participant): Promise<void> => {
    const files = handle.valid ? filesIn(handle.localValue) : [];
    for (const file of files)
      await callMethodAttribute(component, listener, cursor, [{ component: handle, file, files }]);
  };
  return {
    decode: (participant) => input.decode(participant),
    async validate(participant) {
      await input.validate(participant);
      await tell(participant);
    },
    update: (participant) => input.update(participant),
  };
}

function writeInput(out: Writer, component: Component, name: Value): void {
  out
    .markup('<input type="file"')
    .attribute('id', innerId(component, '_input'))
    .attribute('name', name)
    .attribute('accept', component.attribute('accept'))
    .attribute('multiple', onlyIf(component.flag('multiple'), 'multiple'))
    .attribute('disabled', onlyIf(component.flag('disabled'), 'disabled'));
  writeAria(component, out);
  out.markup(' />');
}

function writeFace(out: Writer, component: Component, icon: string, usualGlyph: string, label: Value): void {
  out.when(
    isGiven(component.attribute(icon)),
    (part) => writeIcon(part, component.attribute(icon)),
    (part) => part.markup(glyph(usualGlyph)),
  );
  out.markup('<span class="ui-button-text">').text(label).markup('</span>');
}

function writeChooser(out: Writer, component: Component, name: Value): void {
  out.markup('<label class="ui-button ui-fileupload-choose">');
  writeFace(
    out,
    component,
    'chooseIcon',
    'plus',
    orElse(component.attribute('label'), wording(component, 'choose', 'Choose')),
  );
  writeInput(out, component, name);
  out.markup('</label>');
}

function writeAdvanced(out: Writer, component: Component): void {
  out.markup('<div class="ui-fileupload-buttonbar">');
  writeChooser(out, component, fixed(null));
  out.when(
    component.flag('auto'),
    () => {},
    (part) => {
      for (const [name, icon, text] of [
        ['upload', 'up', 'Upload'],
        ['cancel', 'close', 'Cancel'],
      ] as const) {
        part.markup(
          `<button type="button" class="ui-button ui-button-outlined ui-fileupload-${name}" disabled="disabled">`,
        );
        writeFace(
          part,
          component,
          `${name}Icon`,
          icon,
          orElse(component.attribute(`${name}Label`), wording(component, name, text)),
        );
        part.markup('</button>');
      }
    },
  );
  out.markup(
    '</div><div class="ui-fileupload-content"><div class="ui-fileupload-messages" role="alert"></div><ul class="ui-fileupload-files"></ul>',
  );
  out.markup('<div class="ui-fileupload-empty">');
  if (component.facets.has('empty')) out.nodes(component.facets.get('empty'));
  else out.when(takesDrops(component), (part) => part.text(wording(component, 'dropFiles', 'Drop files here')));
  out.markup('</div></div>');
}

const takesDrops = (component: Component): Value =>
  component.flag(component.has('dragDrop') ? 'dragDrop' : 'dragDropSupport', true);

function writeSimple(out: Writer, component: Component): void {
  out.when(
    component.flag('skinSimple'),
    (part) => {
      writeChooser(part, component, component.clientIdValue);
      part.markup('<span class="ui-fileupload-filename"></span>');
    },
    (part) => writeInput(part, component, component.clientIdValue),
  );
  out.markup('<span class="ui-fileupload-messages" role="alert"></span>');
}

export const fileUpload = widget({
  ...FIELD,
  process,
  control: 'file',
  family: 'fileUpload',
  labelledSuffix: '_input',
  description:
    'Uploads files: with its form when `mode` is `simple`, and otherwise one by one from a list, with progress.',
  attributes: {
    ...EDITABLE_VALUE,
    ...REQUEST,
    ...LIMITS,
    ...html('title'),
    ...own('accept auto disabled label listener fileUploadListener mode multiple skinSimple previewWidth'),
    ...own('dragDrop dragDropSupport dropZone chooseIcon uploadIcon cancelIcon uploadLabel cancelLabel'),
    ...own('invalidFileMessage invalidSizeMessage fileLimitMessage'),
    ...ignored('sequential validateContentType virusScan maxChunkSize messageTemplate displayFilename'),
  },
  events: { valueChange: 'change', ...widgetEvents('upload') },
  facets: ['empty'],
  bundles: ['files'],
  setUp(component) {
    if (isSimple(component).constant?.value && !component.has('auto')) noteFileField(component);
    noteTargets(component, 'dropZone');
    // The upload calls `listener` itself, once for each file.
    const attribute = (name: string): Value => (name === 'listener' ? fixed(null) : component.attribute(name));
    addBehavior(component, 'upload', requestBehavior(component, attribute, '@this'));
  },
  render(component, out) {
    const simple = isSimple(component);
    const options = {
      ...switches(component, 'auto multiple'),
      ...texts(component, 'previewWidth'),
      isSimple: simple,
      takesDrops: takesDrops(component),
      dropZone: targetIds(component, 'dropZone'),
      limits: limitsOf(component),
      remove: wording(component, 'remove', 'Remove'),
      failure: wording(component, 'uploadFailed', 'The file could not be sent.'),
    };
    const className = classes('ui-widget', onlyIf(simple, 'ui-fileupload-simple', 'ui-fileupload ui-widget-content'));
    writeRoot(out, component, 'div', { class: className, widget: 'fileUpload', options }, () =>
      out.when(
        simple,
        (part) => writeSimple(part, component),
        (part) => writeAdvanced(part, component),
      ),
    );
  },
});

import type { TagDefinition } from '../compiler/parse/parsed.js';
import { selectManyCheckbox } from './html/button-lists.js';
import { selectBooleanCheckbox } from './html/checkbox.js';
import { commandButton, commandLink, commandScript } from './html/commands.js';
import { column, dataTable } from './html/data-table.js';
import { graphicImage } from './html/graphic-image.js';
import { button, link, outputLink } from './html/links.js';
import { selectManyListbox, selectManyMenu, selectOneListbox, selectOneMenu } from './html/menus.js';
import { message, messages } from './html/messages.js';
import { outputFormat, outputLabel, outputText } from './html/outputs.js';
import { panelGrid } from './html/panel-grid.js';
import { panelGroup } from './html/panel-group.js';
import { inputHidden, inputSecret, inputText, inputTextarea } from './html/text-inputs.js';
import { body, doctype, head } from './page/document.js';
import { form } from './page/form.js';
import { inputFile } from './page/input-file.js';
import { selectOneRadio } from './page/radio.js';
import { outputScript, outputStylesheet } from './page/resources.js';

export const HTML_TAGS: Readonly<Record<string, TagDefinition>> = {
  body,
  button,
  column,
  commandButton,
  commandLink,
  commandScript,
  dataTable,
  doctype,
  form,
  graphicImage,
  head,
  inputFile,
  inputHidden,
  inputSecret,
  inputText,
  inputTextarea,
  link,
  message,
  messages,
  outputFormat,
  outputLabel,
  outputLink,
  outputScript,
  outputStylesheet,
  outputText,
  panelGrid,
  panelGroup,
  selectBooleanCheckbox,
  selectManyCheckbox,
  selectManyListbox,
  selectManyMenu,
  selectOneListbox,
  selectOneMenu,
  selectOneRadio,
};

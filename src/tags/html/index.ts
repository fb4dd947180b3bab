import type { TagDefinition } from '../../compiler/tree.js';
import { selectManyCheckbox } from '../select/button-lists.js';
import { selectManyListbox, selectManyMenu, selectOneListbox, selectOneMenu } from '../select/menus.js';
import { selectOneRadio } from '../select/radio.js';
import { selectBooleanCheckbox } from './checkbox.js';
import { commandButton, commandLink, commandScript } from './commands.js';
import { column, dataTable } from './data-table.js';
import { body, doctype, head } from './document.js';
import { form } from './form.js';
import { graphicImage } from './graphic-image.js';
import { inputFile } from './input-file.js';
import { button, link, outputLink } from './links.js';
import { message, messages } from './messages.js';
import { outputFormat, outputLabel, outputText } from './outputs.js';
import { panelGrid } from './panel-grid.js';
import { panelGroup } from './panel-group.js';
import { outputScript, outputStylesheet } from './resources.js';
import { inputHidden, inputSecret, inputText, inputTextarea } from './text-inputs.js';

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

/** What Java calls the standard components and their renderers. */
import type { TagTraits } from './interface.js';

export const withoutPackage = (name: string): string | undefined => /^(?:jakarta|javax)\.faces\.(\w+)$/.exec(name)?.[1];

/** The component types that have no markup of their own. */
export const BASE_TYPES: ReadonlyMap<string | undefined, TagTraits> = new Map([
  ['Input', { role: 'input' }],
  ['SelectBoolean', { role: 'checkbox' }],
  ['SelectOne', { role: 'selectOne' }],
  ['SelectMany', { role: 'selectMany' }],
  ['Output', { role: 'output' }],
  ['Command', { role: 'command' }],
  ['OutcomeTarget', { role: 'link' }],
  ['Message', { role: 'message' }],
  ['Messages', { role: 'message' }],
  ['Column', { role: 'column' }],
  ['Form', { role: 'form' }],
  ['Panel', {}],
  ['NamingContainer', { namingContainer: true }],
]);

/** The h: tag of each component family and renderer type. */
export const TAG_OF_RENDERER: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'Command Button': 'commandButton',
    'Command Link': 'commandLink',
    'Command Script': 'commandScript',
    'Data Table': 'dataTable',
    'Form Form': 'form',
    'Graphic Image': 'graphicImage',
    'Input File': 'inputFile',
    'Input Hidden': 'inputHidden',
    'Input Secret': 'inputSecret',
    'Input Text': 'inputText',
    'Input Textarea': 'inputTextarea',
    'Message Message': 'message',
    'Messages Messages': 'messages',
    'OutcomeTarget Button': 'button',
    'OutcomeTarget Link': 'link',
    'Output Body': 'body',
    'Output Doctype': 'doctype',
    'Output Format': 'outputFormat',
    'Output Head': 'head',
    'Output Label': 'outputLabel',
    'Output Link': 'outputLink',
    'Output Text': 'outputText',
    'Panel Grid': 'panelGrid',
    'Panel Group': 'panelGroup',
    'SelectBoolean Checkbox': 'selectBooleanCheckbox',
    'SelectMany Checkbox': 'selectManyCheckbox',
    'SelectMany Listbox': 'selectManyListbox',
    'SelectMany Menu': 'selectManyMenu',
    'SelectOne Listbox': 'selectOneListbox',
    'SelectOne Menu': 'selectOneMenu',
    'SelectOne Radio': 'selectOneRadio',
  }),
);

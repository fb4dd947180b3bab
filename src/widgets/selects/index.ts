import { autoComplete } from './auto-complete.js';
import { selectCheckboxMenu } from './checkbox-menu.js';
import {
  checkbox,
  radioButton,
  selectManyButton,
  selectManyCheckbox,
  selectOneButton,
  selectOneRadio,
} from './groups.js';
import { selectManyMenu, selectOneListbox, selectOneMenu } from './menus.js';
import { rating } from './rating.js';
import { inputSwitch, selectBooleanButton, selectBooleanCheckbox, toggleSwitch, triStateCheckbox } from './toggles.js';
import { chips } from './tokens.js';

export const SELECT_TAGS = {
  autoComplete,
  checkbox,
  chips,
  inputSwitch,
  radioButton,
  rating,
  selectBooleanButton,
  selectBooleanCheckbox,
  selectCheckboxMenu,
  selectManyButton,
  selectManyCheckbox,
  selectManyMenu,
  selectOneButton,
  selectOneListbox,
  selectOneMenu,
  selectOneRadio,
  toggleSwitch,
  triStateCheckbox,
};

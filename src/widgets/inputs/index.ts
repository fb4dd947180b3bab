import { colorPicker } from './color-picker.js';
import { inplace } from './inplace.js';
import { focus, outputLabel, watermark } from './labels.js';
import { inputMask, keyFilter } from './masks.js';
import { inputNumber, spinner } from './numbers.js';
import { slider } from './slider.js';
import { inputText, inputTextarea, password } from './text.js';

export * from './field.js';

export const INPUT_TAGS = {
  colorPicker,
  focus,
  inplace,
  inputMask,
  inputNumber,
  inputText,
  inputTextarea,
  keyFilter,
  outputLabel,
  password,
  slider,
  spinner,
  watermark,
};

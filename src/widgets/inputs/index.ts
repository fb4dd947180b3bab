import { focus, outputLabel, watermark } from './labels.js';
import { inputText, inputTextarea, password } from './text.js';

export * from './field.js';

export const INPUT_TAGS = { focus, inputText, inputTextarea, outputLabel, password, watermark };

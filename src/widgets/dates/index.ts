import { calendar, datePicker } from './date-field.js';

export const DATE_TAGS = { calendar, datePicker };

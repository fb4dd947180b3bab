import { growl, message, messages, staticMessage } from './messages.js';

export const NOTE_TAGS = { growl, message, messages, staticMessage };

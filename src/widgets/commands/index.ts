import { ajax, ajaxExceptionHandler, ajaxStatus, autoUpdate, fragment, resetInput } from './ajax.js';
import { button, commandButton, commandLink, link, linkButton } from './buttons.js';
import { defaultCommand, hotkey, idleMonitor, poll, remoteCommand } from './triggers.js';

export * from './buttons.js';

export const COMMAND_TAGS = {
  ajax,
  ajaxExceptionHandler,
  ajaxStatus,
  autoUpdate,
  button,
  commandButton,
  commandLink,
  defaultCommand,
  fragment,
  hotkey,
  idleMonitor,
  link,
  linkButton,
  poll,
  remoteCommand,
  resetInput,
};

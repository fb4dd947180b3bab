import { define } from '../../core/client/index.js';
import { AjaxExceptionHandler, AjaxStatus } from './status.js';
import { DefaultCommand, Hotkey, IdleMonitor, Poll, RemoteCommand } from './triggers.js';

define('ajaxExceptionHandler', AjaxExceptionHandler);
define('ajaxStatus', AjaxStatus);
define('defaultCommand', DefaultCommand);
define('hotkey', Hotkey);
define('idleMonitor', IdleMonitor);
define('poll', Poll);
define('remoteCommand', RemoteCommand);

// A p:button with a target.
document.addEventListener('click', (event) => {
  const button = (event.target as Element).closest<HTMLElement>('button[data-opens]');
  if (button && !event.defaultPrevented) open(button.dataset.opens, button.dataset.target);
});

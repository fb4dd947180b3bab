import { define } from '../../core/client/index.js';
import { askFirst, ConfirmDialog, ConfirmPopup } from './confirm.js';
import { Dialog } from './dialog.js';

define('dialog', Dialog);
define('confirmDialog', ConfirmDialog);
define('confirmPopup', ConfirmPopup);

addEventListener('click', askFirst, true);
// A click that gets as far as the behaviour has been agreed to.
faces.behaviors.confirm = () => true;

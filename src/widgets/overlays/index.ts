import { confirm, confirmDialog, confirmPopup } from './confirm.js';
import { dialog, sidebar } from './dialog.js';
import { blockUI, overlayPanel, tooltip } from './popups.js';

export const OVERLAY_TAGS = { blockUI, confirm, confirmDialog, confirmPopup, dialog, overlayPanel, sidebar, tooltip };

import { define } from '../../core/client/index.js';
import { BlockUI } from './block.js';
import { OverlayPanel } from './overlay-panel.js';
import { Tooltip } from './tooltip.js';

define('blockUI', BlockUI);
define('overlayPanel', OverlayPanel);
define('tooltip', Tooltip);

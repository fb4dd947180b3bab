import { define } from '../../core/client/index.js';
import { ContextMenu, PanelMenu } from './kinds.js';
import { Menu } from './menu.js';

define('menu', Menu);
define('contextMenu', ContextMenu);
define('panelMenu', PanelMenu);

import { menuitem, submenu } from './items.js';
import * as menus from './menus.js';

export const MENU_TAGS = { ...menus, menuitem, submenu };

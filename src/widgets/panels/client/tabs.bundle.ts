import { define } from '../../core/client/index.js';
import { AccordionPanel, TabView } from './tabs.js';
import { Wizard } from './wizard.js';

define('accordionPanel', AccordionPanel);
define('tabView', TabView);
define('wizard', Wizard);

import { define } from '../../core/client/index.js';
import { Chip, Clock, ProgressBar } from './display.js';
import { Layout, OutputPanel, Panel } from './panel.js';
import { Splitter } from './splitter.js';

define('chip', Chip);
define('clock', Clock);
define('layout', Layout);
define('outputPanel', OutputPanel);
define('panel', Panel);
define('progressBar', ProgressBar);
define('splitter', Splitter);

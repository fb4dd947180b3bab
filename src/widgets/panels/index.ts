import { avatar, badge, chip, clock, divider, progressBar, separator, spacer, tag } from './display.js';
import { panelGrid, row } from './grid.js';
import { card, layout, layoutUnit, scrollPanel, splitter, splitterPanel, toolbar, toolbarGroup } from './layout.js';
import { fieldset, outputPanel, panel } from './panel.js';
import { accordionPanel, tab, tabView } from './tabs.js';
import { wizard } from './wizard.js';

export const PANEL_TAGS = {
  accordionPanel,
  avatar,
  badge,
  card,
  chip,
  clock,
  divider,
  fieldset,
  layout,
  layoutUnit,
  outputPanel,
  panel,
  panelGrid,
  progressBar,
  row,
  scrollPanel,
  separator,
  spacer,
  splitter,
  splitterPanel,
  tab,
  tabView,
  tag,
  toolbar,
  toolbarGroup,
  wizard,
};

import { draggable, droppable } from './dragging.js';
import { dataGrid, dataList, dataScroller, dataView, dataViewGridItem, dataViewListItem, repeat } from './lists.js';
import { orderList, pickList } from './pick-lists.js';
import { carousel, galleria } from './slides.js';

export const LIST_TAGS = {
  carousel,
  dataGrid,
  dataList,
  dataScroller,
  dataView,
  dataViewGridItem,
  dataViewListItem,
  draggable,
  droppable,
  galleria,
  orderList,
  pickList,
  repeat,
};

export type { ShownOption } from './components/select/choices.js';
export type { TestClient, TestPage } from './headless/client.js';
export type { OpenView, RenderedView, SavedView } from './headless/open-view.js';
export { loadViews, type Views, type ViewsOptions } from './headless/views.js';
export type { Component, Cursor as Row, Participant, Processor, Value, Writer } from './library/types.js';
export type { PushSender, PushUser } from './push/sender.js';
export type { Phase } from './request/phases.js';
export { type PostbackOptions, postback, postback as default } from './server/plugin.js';
export type { ComponentClass, Renderer } from './tags/custom/classes.js';
export type { ComponentFactory, ComponentTag, RendererFactory, Role, Toolkit } from './tags/custom/interface.js';
export type { ResponseWriter } from './tags/custom/response-writer.js';
export { AbortProcessingException } from './values/abort.js';
export { DataModel } from './values/data-model.js';
export { Decimal } from './values/decimal.js';
export { Locale } from './values/locale.js';
export type { UploadedFile } from './values/uploaded-file.js';
export type { Beans } from './view/public/beans.js';
export type { ComponentHandle, ViewHandle } from './view/public/component-handle.js';
export type { ApplicationContext, FacesContext, PartialResponse, User } from './view/public/context.js';
export type { FacesEvent, ValueChangeEvent } from './view/public/events.js';
export type { Conversation, FlowDefinition } from './view/public/flows.js';
export type { FailureEvent, Hooks, PhaseEvent } from './view/public/hooks.js';
export type { ClientBehaviorObject, Converter, ListenerObject, Validator } from './view/public/modules.js';
export type { NamedExpression, NewComponent } from './view/public/new-component.js';
export type { Filter, Identity } from './view/public/security.js';
export type { FilterMeta, LazyDataModel, PageEvent, SortMeta } from './widgets/data/types.js';
export type { StreamedContent } from './widgets/files/types.js';
export type {
  AutoCompleteEvent,
  DateViewChangeEvent,
  RateEvent,
  SelectEvent,
  SlideEndEvent,
} from './widgets/inputs/types.js';
export type { DragDropEvent, DualListModel, TransferEvent } from './widgets/lists/types.js';
export type { MenuActionEvent, MenuElement, MenuModel } from './widgets/menus/types.js';
export type { ScheduleEvent, ScheduleModel } from './widgets/packaged/types.js';
export type {
  CellEditEvent,
  FilterEvent,
  ReorderEvent,
  RowEvent,
  RowToggleEvent,
  SortEvent,
  ToggleSelectEvent,
} from './widgets/tables/types.js';
export type { NodeEvent, TreeDragDropEvent, TreeNode } from './widgets/trees/types.js';

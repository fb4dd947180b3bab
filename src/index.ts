export type { TestClient, TestPage } from './headless/client.js';
export type { OpenView, RenderedView, SavedView } from './headless/open-view.js';
export { loadViews, type Views, type ViewsOptions } from './headless/views.js';
export { type PostbackOptions, postback, postback as default } from './http/plugin.js';
export type { PushSender, PushUser } from './push/sender.js';
export type { ComponentClass, Renderer } from './tags/custom/classes.js';
export type {
  Component,
  ComponentFactory,
  ComponentTag,
  Participant,
  Processor,
  RendererFactory,
  Role,
  Row,
  Toolkit,
  Value,
  Writer,
} from './tags/custom/interface.js';
export type { ResponseWriter } from './tags/custom/response-writer.js';
export type { ShownOption } from './tags/select/choices.js';
export { Decimal } from './values/decimal.js';
export { Locale } from './values/locale.js';
export type { UploadedFile } from './values/uploaded-file.js';
export type { ApplicationContext } from './view/application-context.js';
export type { FacesContext } from './view/context.js';
export type { NamedExpression, NewComponent } from './view/edits.js';
export type { FacesEvent, Phase, ValueChangeEvent } from './view/events.js';
export type { ComponentHandle } from './view/handle.js';
export type { FailureEvent, Hooks, PhaseEvent } from './view/hooks.js';
export type { Converter, ListenerObject, Validator } from './view/services.js';
export type { ViewHandle } from './view/view-handle.js';

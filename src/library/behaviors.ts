/** Client behaviours and Ajax requests. */
import * as behaviors from '../components/client-behaviors.js';
import * as attributes from '../view/html/behaviors.js';
import { published } from './published.js';
import type { AttachedTag, Attachment, Component, Participant, TagBase, Value, Writer } from './types.js';

/** The attributes of f:ajax with these names. */
export interface AjaxRequest {
  readonly execute?: Value | undefined;
  readonly render?: Value | undefined;
  readonly delay?: Value | undefined;
  readonly resetValues?: Value | undefined;
  readonly onevent?: Value | undefined;
  readonly onerror?: Value | undefined;
}

/** What happens in the browser on an event. Behaviours run in page order, until one refuses the event. */
export interface ClientBehavior {
  readonly disabled?: Value | undefined;
  /** The page author's JavaScript, which runs as an inline handler would. It refuses the event by returning false. */
  readonly script?: Value | undefined;
  /** The function in `faces.behaviors` that gets the event. It then decides whether the request is sent. */
  readonly handler?: string | undefined;
  /** For the handler, as JSON. */
  readonly data?: Value | undefined;
  readonly ajax?: (AjaxRequest & { readonly listener?: Value; readonly immediate?: Value }) | undefined;
  /** In Apply Request Values, when a request names this component and this event. */
  decode?(participant: Participant): unknown;
}

export interface BehaviorTag extends TagBase {
  /** Called once for each component that the tag applies to. `attribute` reads the attributes, whose `names` the page gave. */
  behavior(attribute: (name: string) => Value, component: Component, names: readonly string[]): ClientBehavior;
}

/** A tag that is used as f:ajax is: inside a component, round several or on a composite, with the attribute `event`. */
export const behaviorTag: (tag: BehaviorTag) => AttachedTag = published(behaviors.behaviorTag);

/** For the `setUp` of a tag that gives its own component a behaviour. */
export const addBehavior: (component: Component, event: string, behavior: ClientBehavior) => void = published(
  behaviors.addBehavior,
);

/** The attribute that `element` writes for them. Set `namesSource` for an element whose id is not the client id. */
export const writeBehaviors: (out: Writer, component: Component, namesSource?: boolean) => void = published(
  attributes.writeBehaviors,
);

/** An attribute of an attached tag, for use at the component that it is attached to. */
export const attachedAttribute: (attachment: Attachment, name: string, component: Component) => Value = published(
  behaviors.attachedAttribute,
);

/** For the `setUp` of a tag whose script sends a request: gives its targets ids, and warns of those that do not exist. */
export const noteRequestTargets: (component: Component, request: AjaxRequest) => void = published(
  behaviors.noteRequestTargets,
);

/** The options for `faces.ajax.request`, with client ids and the component's f:param children. */
export const requestOptions: (component: Component, request: AjaxRequest) => Value<object> = published(
  behaviors.requestOptions,
);

/** The events on which the component's behaviours send a request. */
export const ajaxEventsOf: (component: Component) => readonly string[] = published(behaviors.ajaxEventsOf);

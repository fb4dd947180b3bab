/**
 * What the server writes for faces.js. Behaviour is data in attributes, never inline script.
 *
 *   data-faces-form             marks a form of ours; only these receive the view state
 *   data-faces-submit='{…}'     a command that posts its form with these extra fields (a link always has it)
 *   data-faces-target="NAME"    the window to which such a link posts
 *   data-faces-href="URL"       a button that goes to an address
 *   data-faces-ajax='[{…}]'     AjaxBehavior[], in page order
 *   data-faces-script='{…}'     CommandScript, on the span of h:commandScript
 *   data-faces-push='{…}'       PushChannel, on the span of f:websocket; push.js reads it
 *   <!--faces:ID-->…<!--faces:/ID-->   the extent of a component that has no element of its own
 */

export interface AjaxOptions {
  /** Client ids and `@all` or `@none`, separated by spaces. The server has resolved all other keywords. */
  execute?: string;
  render?: string;
  /** Milliseconds. */
  delay?: number;
  resetValues?: boolean;
  /** The author's JavaScript: usually a dotted name, but any expression that gives a function is legal. */
  onevent?: string;
  onerror?: string;
  params?: Record<string, string>;
}

export interface AjaxBehavior extends AjaxOptions {
  /** The DOM event, such as `click`. */
  on: string;
  /** The Faces event, such as `action`. Absent when it equals `on`. */
  event?: string;
  /** The component's client id. Absent when it is the element's id. */
  source?: string;
  /** A command sent it: the default action is prevented, and focus may move to an invalid field. */
  command?: boolean;
  /** The author's JavaScript, which runs first. */
  script?: string;
  /** The name of a function in `faces.behaviors`, which then gets the event and `data`. */
  handler?: string;
  data?: unknown;
  /** It has no request to send. */
  silent?: boolean;
}

export interface CommandScript extends AjaxOptions {
  /** The global function to define; may be dotted. */
  name: string;
  autorun?: boolean;
}

export interface PushChannel {
  channel: string;
  /** A path, with a ticket that differs in each response. */
  url: string;
  /** Stays the same for as long as the socket would hear the same messages. */
  key: string;
  connected: boolean;
  /** Milliseconds between the server's empty messages. */
  heartbeat: number;
  onopen?: string;
  onmessage?: string;
  onerror?: string;
  onclose?: string;
}

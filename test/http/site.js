import { page } from '../support/application.js';

/** `f:wait` and /waiting end when their process gets SIGUSR2. */
export const FILES = {
  'index.xhtml': page(
    `<h:form id="f"><h:inputText id="word" value="#{desk.word}"/><h:inputText id="count" value="#{desk.count}"/>
       <h:commandButton id="save"/><h:commandButton id="note" action="#{desk.note}"/>
       <h:commandButton id="wait" action="#{desk.wait}"/><h:commandButton id="leave" action="done?faces-redirect=true"/>
     </h:form><h:link id="link" outcome="done"/><p id="said">#{desk.word}</p><p id="pid">#{desk.pid}</p>`,
    '<h:outputStylesheet library="css" name="a.css"/>',
  ),
  'done.xhtml': page('done'),
  'waiting.xhtml': page('<f:event type="preRenderView" listener="#{desk.wait}"/>'),
  'resources/css/a.css': 'a { background: url(#{request.contextPath}/a.png) }',
  'WEB-INF/beans/desk.js': `export default class {
    static scope = 'view';
    word = 'nothing';
    count = 1;
    #log;
    constructor(context) { this.#log = context.log; }
    get pid() { return process.pid; }
    note() { this.#log.info('noted'); }
    wait() {
      const released = new Promise((resolve) => process.once('SIGUSR2', () => resolve()));
      this.#log.warn('waiting');
      return released;
    }
  }`,
};

/** A connection of its own for each request, so that workers take turns. */
export const CLOSE = { headers: { connection: 'close' } };

/** The value of each series. */
export async function scrape(url) {
  const text = await (await fetch(`${url}/metrics`, CLOSE)).text();
  return Object.fromEntries([...text.matchAll(/^([a-z]\S*) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]));
}

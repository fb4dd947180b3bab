const attributeOf = (element, name) => element.attrs.find((found) => found.name === name)?.value;

function isInside(element, id) {
  return Boolean(element?.attrs) && (attributeOf(element, 'id') === id || isInside(element.parentNode, id));
}

/** The options or buttons in an element: their values, with `*` when chosen and `!` when disabled. */
export function choices(reply, id) {
  return reply.elements
    .filter((element) => /^(option|input)$/.test(element.tagName) && isInside(element, id))
    .map((element) => {
      const has = (name) => attributeOf(element, name) !== undefined;
      return (
        attributeOf(element, 'value') + (has('selected') || has('checked') ? '*' : '') + (has('disabled') ? '!' : '')
      );
    })
    .join(' ');
}

export const facesConfig = (content, version = '4.0') =>
  `<faces-config xmlns="https://jakarta.ee/xml/ns/jakartaee" version="${version}">${content}</faces-config>`;

export const webXml = (content) => `<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee">${content}</web-app>`;

export const contextParams = (params) =>
  Object.entries(params)
    .map(([name, value]) => `<param-name>${name}</param-name><param-value>${value}</param-value>`)
    .map((param) => `<context-param>${param}</context-param>`)
    .join('');

/** A page's form, with a button and all messages. */
export const form = (content) =>
  `<h:form id="f">${content}<h:commandButton id="save"/><h:messages id="problems"/></h:form>`;

export const lastError = ({ logs }) => logs.findLast(({ code }) => code !== undefined);

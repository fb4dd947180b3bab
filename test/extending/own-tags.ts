/** Tags that write what the built-in tag of the same name does, with nothing but the package's public interface. */
import type { ComponentClass, ComponentFactory, Renderer, Role, ShownOption } from 'postback';

type Encoding = Parameters<Required<Renderer>['encode']>;

const select =
  (role: 'selectOne' | 'selectMany'): ComponentFactory =>
  (tools) => {
    const attribute = ([name, value]: [string, string]): string => ` ${name}="${tools.escape(value)}"`;
    const option = ({ value, label, selected, disabled, attributes, ...rest }: ShownOption): string =>
      `<option value="${tools.escape(value)}"${selected ? ' selected="selected"' : ''}` +
      `${disabled ? ' disabled="disabled"' : ''}${Object.entries(attributes).map(attribute).join('')}>` +
      `${rest.escape ? tools.escape(label) : label}</option>\n`;
    const grouped = (one: ShownOption, index: number, all: readonly ShownOption[]): string => {
      const [opens, closes] = [-1, 1].map((step) => one.group !== null && all[index + step]?.group !== one.group);
      return `${opens ? `<optgroup label="${tools.escape(one.group)}">` : ''}${option(one)}${closes ? '</optgroup>' : ''}`;
    };
    return {
      role,
      render(component, out) {
        const options = tools.options(component);
        const own = { name: component.clientIdValue, multiple: role === 'selectMany' ? 'multiple' : null, size: '1' };
        tools.element(out, component, 'select', own, () =>
          out.dynamic((row) => options.get(row).map(grouped).join('')),
        );
      },
    };
  };

export const selectOneMenu = select('selectOne');
export const selectManyMenu = select('selectMany');

const container =
  (role: Role): ComponentFactory =>
  (tools) => ({
    role,
    render: (component, out) => tools.element(out, component, role, {}, () => out.nodes(component.children)),
  });

export const form = container('form');
export const head = container('head');
export const body = container('body');

export const column: ComponentFactory = () => ({ role: 'column', render() {} });

export const dataTable: ComponentFactory = (tools) => ({
  rows(table) {
    const value = table.live('value');
    return (row) => {
      const items = tools.toList(value.get(row));
      return { items, begin: 0, end: items.length, step: 1 };
    };
  },
  render(table, out) {
    tools.element(out, table, 'table', {}, () => {
      tools.withColumns(out, table, (head, columns) => {
        head.markup('<thead><tr>');
        for (const { facets } of columns) head.markup('<th scope="col">').nodes(facets.get('header')).markup('</th>');
        head.markup('</tr></thead><tbody>');
      });
      tools.eachRow(out, table, (line) =>
        tools.withColumns(line, table, (cells, columns) => {
          cells.markup('<tr>');
          for (const { children } of columns) cells.markup('<td>').nodes(children).markup('</td>');
          cells.markup('</tr>\n');
        }),
      );
      out.markup('</tbody>');
    });
  },
});

export const link: ComponentFactory = (tools) => ({
  role: 'link',
  render(component, out) {
    const href = tools.outcomeUrl(component);
    out.when(
      tools.combine([href], (url) => url !== null),
      (part) => tools.element(part, component, 'a', { href }, () => part.text(component.attribute('value'))),
      (part) => tools.element(part, component, 'span', {}, () => part.text(component.attribute('value'))),
    );
  },
});

export const outputLink: ComponentFactory = (tools) => ({
  role: 'output',
  render(component, out) {
    const [address, params] = [tools.shownValue(component), tools.params(component)];
    const href = tools.computed((row) => {
      const pairs = params.get(row).map(([name, value]): [string, string] => [tools.toText(name), tools.toText(value)]);
      return `${address.get(row)}?${new URLSearchParams(pairs)}`;
    });
    tools.element(out, component, 'a', { href }, () => out.nodes(component.children));
  },
});

export const graphicImage: ComponentFactory = (tools) => ({
  attributes: { name: {}, library: {}, value: {} },
  render: (component, out) => tools.element(out, component, 'img', { src: tools.sourceUrl(component) }),
});

export const messages: ComponentFactory = (tools) => ({
  role: 'message',
  render(component, out) {
    const shown = tools.messages(component);
    out.when(
      tools.computed((row) => shown.get(row).length > 0),
      (list) =>
        tools.element(list, component, 'ul', {}, () =>
          list.dynamic((row) =>
            shown.get(row).reduce((html, one) => `${html}<li>${tools.escape(one.summary)}</li>`, ''),
          ),
        ),
      (empty) => tools.element(empty, component, 'div'),
    );
  },
});

export const message = class {
  static readonly role = 'message';
  encode(...[, , writer]: Encoding): void {
    writer.root('span', {}, writer.messages[0]?.detail ?? null);
  }
} satisfies ComponentClass;

export const outputLabel = class {
  static readonly role = 'label';
  encode(...[, , writer]: Encoding): void {
    writer.root('label', { for: writer.forClientId }, () => writer.text(writer.shownValue));
  }
} satisfies ComponentClass;

export const inputSecret = class {
  static readonly role = 'password';
  encode(...[, { clientId }, writer]: Encoding): void {
    writer.root('input', { name: clientId, type: 'password', value: '' });
  }
} satisfies ComponentClass;

export const selectBooleanCheckbox = class {
  static readonly role = 'checkbox';
  encode(...[, { clientId }, writer]: Encoding): void {
    writer.root('input', { type: 'checkbox', name: clientId, checked: writer.shownValue === 'true' });
  }
} satisfies ComponentClass;

export const inputText: ComponentFactory = (tools) => ({
  role: 'input',
  render(component, out) {
    const own = { name: component.clientIdValue, type: 'text', value: tools.shownValue(component) };
    tools.element(out, component, 'input', own);
  },
});

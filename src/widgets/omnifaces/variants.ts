/** The tags that are a standard one with a little more. */
import {
  type AttributeSpecs,
  applicationAddress,
  type BuildTag,
  type Component,
  type ComponentTag,
  type Cursor,
  combine,
  computed,
  type Expansion,
  element,
  evaluate,
  fixed,
  formatMessage,
  needsElement,
  own,
  type Processor,
  shownValue,
  toBoolean,
  toText,
  type Variant,
  visibleChildren,
  type Write,
  type Writer,
  type WrittenTag,
  writeForm,
  writeText,
} from '../../library/index.js';
import { ignored, updateAlways } from '../core/index.js';

const same = (of: string, description = `Another name of ${of}.`, attributes?: AttributeSpecs): Variant => ({
  of,
  description,
  attributes,
});

export const importConstants = same('f:importConstants');

export const importEnum: Variant = {
  of: 'f:importConstants',
  description: 'As f:importConstants, and `ALL_VALUES` lists the constants.',
  attributes: own('allSuffix'),
  change: (standard: BuildTag) => ({
    expand(tag: WrittenTag, expansion: Expansion) {
      standard.expand(tag, expansion);
      const name = expansion.text(tag, 'var') ?? expansion.text(tag, 'type')?.replace(/.*[.$]/, '') ?? '';
      const all = expansion.text(tag, 'allSuffix') ?? 'ALL_VALUES';
      expansion.effect(({ context: { requestScope } }) => {
        const constants = requestScope.get(name);
        if (constants instanceof Map) requestScope.set(name, new Map([...constants, [all, [...constants.values()]]]));
      });
    },
  }),
};

const viewAction: Variant = {
  of: 'f:viewAction',
  description: 'As f:viewAction, but `if` is asked once the view parameters before it have reached the model.',
  attributes: ignored('update'),
  change: (standard: Required<ComponentTag>) => ({
    process(component: Component): Processor {
      const queue = standard.process(component).decode;
      const isEarly = (cursor: Cursor): boolean =>
        toBoolean(component.phaseAttribute('immediate').get(cursor)) || component.has('phase');
      return {
        decode: (participant) => (isEarly(participant.cursor) ? queue?.(participant) : undefined),
        update: (participant) => (isEarly(participant.cursor) ? undefined : queue?.(participant)),
      };
    },
  }),
};

const viewParam: Variant = {
  of: 'f:viewParam',
  description: 'As f:viewParam, but with a `default`, and a postback leaves the model alone.',
  attributes: own('default'),
  change: (standard: Required<ComponentTag>) => ({
    process(component: Component): Processor {
      // The standard's own object must serve, since navigation asks it for the parameter's value.
      const processor = standard.process(component) as Required<Processor>;
      const [decode, validate] = [processor.decode.bind(processor), processor.validate.bind(processor)];
      const changes: Processor = {
        async decode(participant) {
          await decode(participant);
          const { handle, cursor } = participant;
          if (cursor.context.postback || toText(handle.submittedValue) !== '') return;
          const usual = evaluate(component.phaseAttribute('default'), cursor);
          if (usual !== null) handle.submittedValue = toText(usual);
        },
        validate: (participant) => (participant.cursor.context.postback ? undefined : validate(participant)),
      };
      return Object.assign(processor, changes);
    },
  }),
};

const form: Variant = {
  of: 'h:form',
  description: 'As h:form, but it posts to the address of the page with its query.',
  attributes: { ...own('useRequestURI includeRequestParams includeViewParams'), ...ignored('partialSubmit') },
  change: () => ({
    render(component: Component, out: Writer) {
      const asks = ['includeRequestParams', 'includeViewParams'].map((name) => component.flag(name));
      const keepsQuery = combine([component.flag('useRequestURI', true), ...asks], (...all) => all.includes(true));
      const view = applicationAddress(computed(({ context }) => context.viewId));
      const action = computed((cursor) => {
        const { request } = cursor.context.externalContext as { request: { queryString: string | null } };
        const query = keepsQuery.get(cursor) && request.queryString;
        return `${view.get(cursor)}${query ? `?${query}` : ''}`;
      });
      writeForm(out, component, { action }, () => out.nodes(component.children));
    },
  }),
};

const outputFormat: Variant = {
  of: 'h:outputFormat',
  description:
    'As h:outputFormat, but an o:param may have markup as its content, and `var` takes the text in place of the page.',
  attributes: own('var'),
  change: () => ({
    render(component: Component, out: Writer) {
      const parameters = component.childComponents
        .filter(({ tagName }) => tagName.endsWith(':param'))
        .map((param) => {
          const content = visibleChildren(param);
          return param.has('value') || content.length === 0
            ? param.attribute('value')
            : computed(out.fragment((part) => part.nodes(content)));
        });
      const pattern = shownValue(component);
      const text = computed((cursor) => {
        const args = parameters.map((parameter) => evaluate(parameter, cursor));
        return args.length === 0
          ? toText(pattern.get(cursor))
          : formatMessage(cursor, toText(pattern.get(cursor)), args);
      }, pattern);
      const write: Write = (part) => writeText(component, part, text);
      if (component.has('var')) {
        out.dynamic((cursor) => {
          cursor.context.requestScope.set(toText(component.attribute('var').get(cursor)), text.get(cursor));
          return '';
        });
      } else if (needsElement(component)) element(out, component, 'span', {}, write);
      else write(out);
    },
  }),
};

const onloadScript: Variant = {
  of: 'h:outputScript',
  description: 'A script that runs when the page has loaded, and again after each Ajax request.',
  change: () => ({
    needsScript: true,
    setUp: (component: Component) => updateAlways(component, fixed(false)),
    render(component: Component, out: Writer) {
      const code = out.fragment((part) => part.nodes(component.children));
      out.markup('<span hidden="hidden"').attribute('id', component.clientIdValue).markup('></span>');
      out.dynamic((cursor) => {
        cursor.context.executeScript(code(cursor));
        return '';
      });
    },
  }),
};

export const VARIANTS = {
  converter: same('f:converter'),
  form,
  importConstants,
  inputHidden: same('h:inputHidden', undefined, ignored('readonly')),
  messages: same(
    'h:messages',
    'Another name of h:messages. Its messages are always escaped.',
    ignored('escape message var'),
  ),
  methodParam: same('ui:param', 'Gives a name to a method that a tag file was given, as ui:param does here too.'),
  onloadScript,
  outputFormat,
  outputLabel: same('h:outputLabel'),
  param: same('f:param', 'As f:param. In o:outputFormat, its content may be the value.', ignored('converter')),
  socket: same('f:websocket'),
  validateBean: same('f:validateBean'),
  validator: same('f:validator'),
  viewAction,
  viewParam,
};

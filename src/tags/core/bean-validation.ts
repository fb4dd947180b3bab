import { PostbackError } from '../../errors/error.js';
import { resumable } from '../../values/suspension.js';
import type { Exchange } from '../../view/exchange.js';
import { Participant } from '../../view/participant.js';
import { locate } from '../../view/search.js';
import type { AttachedTag, ComponentTag } from '../../view/tag.js';
import { evaluate, located, NULL } from '../../view/value.js';
import type { View } from '../../view/view.js';
import { Draft, Fields, pathOf } from '../schema/draft.js';
import { BEAN_VALIDATOR, type BeanValidator } from '../schema/field-rules.js';
import { messageOf } from '../schema/issues.js';
import { groupNames, hasRules, schemasOf } from '../schema/schemas.js';
import { COMPONENT, own, required } from '../shared/attributes.js';
import { renderNothing } from '../shared/group.js';
import { boundValidator } from '../shared/validators.js';

const nothing = (): void => {};

export const validateBean: AttachedTag = {
  kind: 'attached',
  description: "Chooses the groups of a schema's field rules, or switches those rules off.",
  attributes: own('binding disabled for validationGroups'),
  holder: 'editableValueHolder',
  appliesTo: (component) => component.type.role === 'input',
  attach(component, { attributes, tagName, wrapping = false }) {
    if (component.type.role !== 'input')
      throw new PostbackError('misplaced-tag', `${tagName} belongs in an input, not in ${component.tagName}.`);
    const [binding, disabled, groups = NULL] = ['binding', 'disabled', 'validationGroups'].map((name) =>
      attributes.get(name)?.link(component),
    );
    const validate = binding ? boundValidator(component, binding, nothing) : nothing;
    const validator: BeanValidator = { id: BEAN_VALIDATOR, wrapping, disabled, groups, validate };
    component.attach(({ validators = [] }) => ({ validators: [...validators, validator] }));
  },
};

/** The inputs that this request has validated. They are gathered once, as a table may have the tag in each row. */
function validatedFields(exchange: Exchange): Fields {
  const { memory, inputs, view, root } = exchange;
  if (memory.has(Fields)) return memory.get(Fields) as Fields;
  const fields = new Fields();
  for (const [clientId, { failed, source }] of inputs) {
    const target = failed || source !== undefined ? locate(view as View, clientId, root, false) : null;
    const reference = target?.component.declared('value').reference?.(target.row);
    if (target && reference) fields.add(reference, new Participant(target.component, target.row));
  }
  memory.set(Fields, fields);
  return fields;
}

async function validateWhole({ component, row, clientId }: Participant): Promise<void> {
  const { exchange } = row;
  const bean = (await resumable(() => evaluate(component.live('value'), row))) as object | null;
  if (bean === null) return;
  if (!hasRules(bean.constructor)) {
    const message = `The value of ${component.tagName} needs a class whose static schema is a Standard Schema.`;
    throw new PostbackError('bad-attribute', message);
  }
  const groups = groupNames(await resumable(() => evaluate(component.live('validationGroups'), row)));
  for (const schema of schemasOf(bean, groups)) {
    const draft = await Draft.of(bean, schema, await resumable(() => validatedFields(exchange)));
    if (draft.isIncomplete) return;
    // A property without an input counts too: Zod skips the rules across fields while one has the wrong type.
    for (const issue of await draft.validate()) {
      const where = pathOf(issue).join('.');
      const summary = (where && `${where}: `) + messageOf(issue, exchange);
      exchange.messages.add(component.hasOwnId ? clientId : null, { severity: 'error', summary });
      exchange.failValidation();
    }
  }
}

export const validateWholeBean: ComponentTag = {
  kind: 'component',
  description: 'Checks a whole schema on a copy of an object with the values of its inputs, before the model changes.',
  attributes: { ...COMPONENT, ...required('value'), ...own('disabled validationGroups') },
  process(component) {
    const isDisabled = component.liveFlag('disabled');
    return {
      validate(participant) {
        const { row } = participant;
        if (isDisabled(row)) return;
        const deliver = (): Promise<void> =>
          validateWhole(participant).catch((thrown) => Promise.reject(located(thrown, component.origin)));
        // It waits for the inputs that come after it.
        row.exchange.events.push({ phase: row.exchange.phase, row, deliver });
      },
    };
  },
  render: renderNothing,
};

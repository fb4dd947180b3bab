import { COMPONENT, own, required } from '../../components/attributes.js';
import { renderNothing } from '../../components/group.js';
import { BEAN_VALIDATOR, type BeanValidator } from '../../components/input/field-rules.js';
import { Draft, Fields, pathOf } from '../../components/input/schema-draft.js';
import { messageOf } from '../../components/input/schema-issues.js';
import { groupNames, hasRules, schemasOf } from '../../components/input/schemas.js';
import { boundValidator } from '../../components/input/validators.js';
import { PostbackError } from '../../errors/error.js';
import { resumable } from '../../values/suspension.js';
import type { Exchange } from '../../view/state/exchange.js';
import { locate } from '../../view/state/locate.js';
import { Participant } from '../../view/state/participant.js';
import { slot } from '../../view/tree/slot.js';
import type { AttachedTag, ComponentTag } from '../../view/tree/tag.js';
import { evaluate, located, NULL } from '../../view/tree/value.js';
import type { View } from '../../view/tree/view.js';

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

const VALIDATED = slot('build', (): { fields?: Fields } => ({}));

/** The inputs that this request has validated. They are gathered once, as a table may have the tag in each row. */
function validatedFields(exchange: Exchange): Fields {
  const { view, root } = exchange;
  const { inputs } = exchange.viewState;
  const gathered = exchange.slot(VALIDATED);
  if (gathered.fields) return gathered.fields;
  const fields = new Fields();
  for (const [clientId, { failed, source }] of inputs) {
    const target = failed || source !== undefined ? locate(view as View, clientId, root, false) : null;
    const reference = target?.component.writtenAttribute('value').reference?.(target.cursor);
    if (target && reference) fields.add(reference, new Participant(target.component, target.cursor));
  }
  gathered.fields = fields;
  return fields;
}

async function validateWhole({ component, cursor, clientId }: Participant): Promise<void> {
  const { exchange } = cursor;
  const bean = (await resumable(() => evaluate(component.phaseAttribute('value'), cursor))) as object | null;
  if (bean === null) return;
  if (!hasRules(bean.constructor)) {
    const message = `The value of ${component.tagName} needs a class whose static schema is a Standard Schema.`;
    throw new PostbackError('bad-attribute', message);
  }
  const groups = groupNames(await resumable(() => evaluate(component.phaseAttribute('validationGroups'), cursor)));
  for (const schema of schemasOf(bean, groups)) {
    const draft = await Draft.of(bean, schema, await resumable(() => validatedFields(exchange)));
    if (draft.isIncomplete) return;
    // A property without an input counts too: Zod skips the rules across fields while one has the wrong type.
    for (const issue of await draft.validate()) {
      const where = pathOf(issue).join('.');
      const summary = (where && `${where}: `) + messageOf(issue, exchange);
      exchange.messages.add(component.hasOwnId ? clientId : null, { severity: 'error', summary });
      exchange.progress.failValidation();
    }
  }
}

export const validateWholeBean: ComponentTag = {
  kind: 'component',
  description: 'Checks a whole schema on a copy of an object with the values of its inputs, before the model changes.',
  attributes: { ...COMPONENT, ...required('value'), ...own('disabled validationGroups') },
  process(component) {
    const isDisabled = component.phaseFlag('disabled');
    return {
      validate(participant) {
        const { cursor } = participant;
        if (isDisabled(cursor)) return;
        const deliver = (): Promise<void> =>
          validateWhole(participant).catch((thrown) => Promise.reject(located(thrown, component.origin)));
        // It waits for the inputs that come after it.
        cursor.exchange.progress.queue({ phase: cursor.exchange.progress.phase, cursor, deliver });
      },
    };
  },
  render: renderNothing,
};

import type { ComponentHandle, FacesContext, Validator } from 'postback';

export default class SameAs implements Validator {
  // The attributes of the f:validator tag.
  field = '';
  message = '';

  validate(
    context: FacesContext,
    input: ComponentHandle,
    value: unknown,
  ): void {
    const other = input.findComponent(this.field);
    if (other?.valid && other.value !== value) context.reject(this.message);
  }
}

import { all, byId, runAuthorCode, tabbables, Widget } from '../../core/client/index.js';

export class Wizard extends Widget<{ onback?: string; onnext?: string }> {
  override start(): void {
    this.delegate('click', '.ui-wizard-nav-back', () => this.back());
    this.delegate('click', '.ui-wizard-nav-next', () => this.next());
  }

  get #steps(): string[] {
    return this.findAll('[data-step]').map(({ dataset }) => dataset.step as string);
  }

  get currentStep(): string {
    return this.find('[aria-current=step]')?.dataset.step ?? '';
  }

  getStepIndex(step: string): number {
    return this.#steps.indexOf(step);
  }

  next(): void {
    if (runAuthorCode(this.options.onnext, this)) this.loadStep(this.#steps[this.getStepIndex(this.currentStep) + 1]);
  }

  back(): void {
    if (runAuthorCode(this.options.onback, this)) this.loadStep(this.#steps[this.getStepIndex(this.currentStep) - 1]);
  }

  async loadStep(step: string | undefined): Promise<void> {
    if (step === undefined) return;
    const event = this.getStepIndex(step) < this.getStepIndex(this.currentStep) ? 'back' : 'next';
    await this.request({ event, params: { [`${this.id}_step`]: step } });
    // The wizard has been replaced. The person goes on at what was refused, or at the start of the new step.
    const content = byId(this.id)?.querySelector('.ui-wizard-content');
    if (content) (all('[aria-invalid=true]', content)[0] ?? tabbables(content)[0])?.focus();
  }

  showNextNav(): void {
    this.find('.ui-wizard-nav-next')?.removeAttribute('hidden');
  }

  hideNextNav(): void {
    this.find('.ui-wizard-nav-next')?.setAttribute('hidden', '');
  }

  showBackNav(): void {
    this.find('.ui-wizard-nav-back')?.removeAttribute('hidden');
  }

  hideBackNav(): void {
    this.find('.ui-wizard-nav-back')?.setAttribute('hidden', '');
  }
}

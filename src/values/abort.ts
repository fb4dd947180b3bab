/** Thrown by a listener to stop its event: no further listener hears of it, and a command's action does not run. */
export class AbortProcessingException extends Error {
  override readonly name: string = 'AbortProcessingException';
}

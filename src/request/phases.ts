export const PHASES = [
  'RESTORE_VIEW',
  'APPLY_REQUEST_VALUES',
  'PROCESS_VALIDATIONS',
  'UPDATE_MODEL_VALUES',
  'INVOKE_APPLICATION',
  'RENDER_RESPONSE',
] as const;

export type Phase = (typeof PHASES)[number];

export const DATE_STYLES = ['short', 'medium', 'long', 'full'] as const;

export const DATE_TAGS = {};

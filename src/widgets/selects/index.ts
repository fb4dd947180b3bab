export const SELECT_TAGS = {};

/** Cases whose recording shows a fault of Mojarra's. Each must fail, at this line of its expected.txt and nowhere before. */
export const KNOWN_DIFFERENCES = new Map();

/** Cases whose recording shows a fault of Mojarra's. Each must fail, at this line of its expected.txt and nowhere before. */
export const KNOWN_DIFFERENCES = new Map([
  // The composite has an input and then a c:forEach, both in one div, and the first response shows them so.
  // After a postback Mojarra has moved the loop's components out of the div and in front of it. We keep the page's order,
  // as test/composites/depth.test.js shows.
  ['cc-in-for-each', 38],
]);

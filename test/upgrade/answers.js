/** What a response says: where it redirects to, or else the text of the element `out`, also in an Ajax update. */
export function answerOf(reply) {
  const update = reply.updates.out?.replace(/<[^>]*>/g, '').replace(/\s+/g, ' ');
  return reply.headers.get('location') ?? update?.trim() ?? reply.text('out') ?? reply.body;
}

/** Edit distance in which swapping two neighbours is one step. Infinity as soon as it is certain to be over `limit`. */
function distance(one: string, other: string, limit: number): number {
  let shared = 0;
  while (shared < one.length && one[shared] === other[shared]) shared++;
  const [a, b] = [one.slice(shared), other.slice(shared)];
  let before: number[] = [];
  let previous: number[] = [];
  for (let j = 0; j <= b.length; j++) previous.push(j);
  for (let i = 1; i <= a.length; i++) {
    const current = [i];
    for (let j = 1; j <= b.length; j++) {
      const replace = (previous[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? (before[j - 2] ?? Infinity) + 1 : Infinity;
      current[j] = Math.min((previous[j] as number) + 1, (current[j - 1] as number) + 1, replace, swap);
    }
    if (current.every((steps) => steps > limit)) return Infinity;
    before = previous;
    previous = current;
  }
  return previous[b.length] as number;
}

/** The candidate that `word` is most likely a misspelling of, if any is close. */
export function nearSpelling(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let limit = Math.min(3, Math.ceil(word.length / 4));
  const lower = word.toLowerCase();
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > limit) continue;
    const steps = distance(lower, candidate.toLowerCase(), limit);
    if (steps <= limit) [best, limit] = [candidate, steps - 1];
  }
  return best;
}

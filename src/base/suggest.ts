import { distance } from 'fastest-levenshtein';

/** A hint that offers the candidate nearest to a misspelt word, if one is near enough. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const lowered = word.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > bestDistance) continue;
    const edits = distance(lowered, candidate.toLowerCase());
    if (edits < bestDistance && edits < word.length) {
      best = candidate;
      bestDistance = edits;
    }
  }
  return best === undefined ? undefined : `did you mean \`${best}\`?`;
}

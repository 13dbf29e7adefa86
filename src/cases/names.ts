import { InputError, type Problem } from '../base/problem.js';
import { didYouMean } from '../base/suggest.js';
import type { Decider } from '../pdp/decider.js';
import { localName } from '../rdf/terms.js';
import type { Case, Word } from './model.js';

/**
 * The IRIs of the policies and roles that cases expect.
 * @throws InputError for names that the files do not have.
 */
export function resolveExpected(cases: readonly Case[], { knowledge, names }: Decider): Map<Word, string> {
  const { policies, individuals, terms } = knowledge;
  const resolved = new Map<Word, string>();
  const problems: Problem[] = [];
  const resolve = (kind: string, word: Word | undefined, known: readonly string[]): void => {
    if (!word) return;
    const { text, ...location } = word;
    const identified = individuals
      .withIdentity(terms.roleIdentity, text)
      .map((id) => knowledge.dictionary.term(id).value);
    const meanings = [text, ...names.spelledOut(text), ...identified];
    const exact = known.filter((iri) => meanings.includes(iri));
    const [iri, ...others] =
      exact.length > 0 ? exact : known.filter((each) => localName(each).normalize() === text.normalize());
    if (iri !== undefined && others.length === 0) {
      resolved.set(word, iri);
      return;
    }
    const hint = iri ? 'write its IRI or prefixed name' : didYouMean(localName(text), known.map(localName));
    problems.push({
      ...location,
      message: `${iri ? 'ambiguous' : 'unknown'} ${kind} \`${text}\``,
      ...(hint && { hint }),
    });
  };
  const [carpa, roles] = [policies.carpa.map(({ id }) => id), [...policies.juniors.keys()]];
  for (const { expectation } of cases.flatMap(({ steps }) => steps)) {
    resolve('CARPA policy', expectation?.policy, carpa);
    resolve('role', expectation?.role, roles);
  }
  if (problems.length > 0) throw new InputError(problems);
  return resolved;
}

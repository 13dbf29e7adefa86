import type { Quad } from '@rdfjs/types';
import { InputError, type Problem } from '../../base/problem.js';
import type { KnowledgeBase } from '../knowledge-base.js';
import { isReserved } from '../namespaces.js';
import { localName } from '../terms.js';
import { Encoder } from './encoder.js';
import { Names, type Role } from './names.js';
import type { SwrlText, WrittenAtom } from './parse.js';
import { Resolver, roleOf } from './resolver.js';
import type { Token } from './tokens.js';
import { isSwrlTerm } from './vocabulary.js';

export interface LinkedText {
  readonly text: SwrlText;
  /** Its rules in SWRL's RDF syntax, each statement with its line. */
  readonly statements: readonly (readonly [Quad, number])[];
  readonly warnings: readonly Problem[];
}

interface Mention {
  readonly resolver: Resolver;
  readonly token: Token;
  readonly iri: string;
  readonly role: Role;
}

/**
 * Resolves the names in SWRL texts against all that is loaded.
 * @throws InputError with every name that is unknown or ambiguous.
 */
export function linkSwrl(
  texts: readonly SwrlText[],
  kb: Pick<KnowledgeBase, 'quads' | 'n3' | 'sources'>,
): LinkedText[] {
  const names = new Names(kb.quads.concat(...kb.n3.map(({ quads }) => quads as Quad[])));
  const prefixes = [...kb.sources, ...texts].map((source) => source.prefixes);
  const resolvers = texts.map((text) => new Resolver(text, names, prefixes));
  const doubts = introduceNewTerms(resolvers, names);
  const linked = resolvers.map((resolver) => {
    const encoder = new Encoder(resolver);
    for (const rule of resolver.text.rules) encoder.rule(rule);
    const warnings = doubts.filter(({ file }) => file === resolver.text.document.name);
    return { text: resolver.text, statements: encoder.statements, warnings };
  });
  const problems = resolvers.flatMap((resolver) => resolver.problems);
  if (problems.length > 0) throw new InputError(problems);
  return linked;
}

/**
 * A name with a prefix may be new, and other rules may then use it bare. It could also be a typo, so there is a
 * warning if a rule concludes what is nearly a known name, or reads what nothing states or concludes.
 */
function introduceNewTerms(resolvers: readonly Resolver[], names: Names): Problem[] {
  const newTermsIn = (side: 'body' | 'head'): Mention[] =>
    resolvers
      .flatMap((resolver) =>
        resolver.text.rules.flatMap((rule) => rule[side]).flatMap((atom) => mentions(atom, resolver)),
      )
      .filter(({ iri }) => !names.has(iri) && !isReserved(iri) && !isSwrlTerm(iri));
  const warnings: Problem[] = [];
  for (const side of ['head', 'body'] as const) {
    const fresh = new Map(
      newTermsIn(side)
        .reverse()
        .map((mention) => [mention.iri, mention]),
    );
    for (const { resolver, token, iri, role } of [...fresh.values()].reverse()) {
      const [namesake] = names.lookup(localName(iri), role);
      const hint = namesake ? `did you mean \`<${namesake}>\`?` : names.suggest(localName(iri), role);
      if (side === 'head' && !hint) continue;
      warnings.push(resolver.problemAt(token, `no file declares or uses the ${role} \`${token.text}\``, hint));
    }
    for (const { role, iri } of fresh.values()) names.add(role, iri);
  }
  return warnings;
}

function mentions(atom: WrittenAtom, resolver: Resolver): Mention[] {
  const words = atom.args.map(({ token }): [Token, Role] => [token, 'individual']);
  if (atom.args.length <= 2) words.push([atom.predicate, roleOf(atom)]);
  return words.flatMap(([token, role]) => {
    const iri = resolver.spelledOut(token);
    return iri === undefined ? [] : [{ resolver, token, iri, role }];
  });
}

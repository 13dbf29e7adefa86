import type { EngineOptions } from '../base/engine-options.js';
import { InputError, type Problem } from '../base/problem.js';
import { Graph } from '../rdf/graph.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import { RDF_TYPE } from '../rdf/namespaces.js';
import { isBuiltinIri } from './n3/eye-builtins.js';
import { readN3Rules } from './n3/read.js';
import { allTerms } from './n3/statements.js';
import { IMPLIED_BY } from './namespaces.js';
import type { EyeOnlyRule, N3Statement, Rule, RuleHeading, RuleSet } from './rule.js';
import { translateSwrl } from './swrl/translate.js';

export interface UserRules extends RuleSet {
  readonly warnings: readonly Problem[];
}

export interface RuleOptions extends Pick<EngineOptions, 'regexTimeLimit'> {
  /** Leaves out each rule that cannot run, with a warning. Decisions never do. */
  readonly skipBadRules?: boolean | undefined;
}

/**
 * The SWRL and N3 rules that the loaded files state.
 * @throws InputError with every rule that cannot run.
 */
export function readUserRules(kb: KnowledgeBase, { skipBadRules, regexTimeLimit }: RuleOptions = {}): UserRules {
  const swrl = translateSwrl(kb, regexTimeLimit);
  const n3 = readN3Rules(kb.n3, 'user', { graph: kb.n3.length > 0 ? new Graph(kb.quads) : undefined, regexTimeLimit });
  const problems = [...swrl.problems, ...n3.problems];
  if (problems.length > 0 && !skipBadRules) throw new InputError(problems);
  const skipped = problems.map((problem) => ({ ...problem, message: `skipped: ${problem.message}` }));
  return { rules: [...swrl.rules, ...n3.rules], eyeOnly: n3.eyeOnly, warnings: [...skipped, ...swrl.warnings] };
}

export interface RuleVocabulary {
  readonly properties: ReadonlySet<string>;
  readonly classes: ReadonlySet<string>;
}

/** The properties and classes that rules read or conclude. */
export function vocabularyOf({ rules, eyeOnly }: RuleSet): RuleVocabulary {
  const properties = new Set<string>();
  const classes = new Set<string>();
  for (const { predicate, object } of [...rules, ...eyeOnly].flatMap(patternsOf)) {
    if (predicate.termType !== 'NamedNode') continue;
    properties.add(predicate.value);
    if (predicate.value === RDF_TYPE && object.termType === 'NamedNode') classes.add(object.value);
  }
  return { properties, classes };
}

/** What a rule reads or concludes, built-ins aside. */
export function patternsOf(rule: Rule | EyeOnlyRule): N3Statement[] {
  const patterns: N3Statement[] =
    'head' in rule
      ? [...rule.body, ...rule.head]
      : [...allTerms(rule.statement)].flatMap((term) => (term.termType === 'Formula' ? term.statements : []));
  return patterns.filter(({ predicate }) => predicate.termType !== 'NamedNode' || !isBuiltinIri(predicate.value));
}

/** Each pattern that a rule concludes. */
export function conclusionsOf({ rules, eyeOnly }: RuleSet): (RuleHeading & { readonly pattern: N3Statement })[] {
  const headOf = ({ subject, predicate, object }: N3Statement): readonly N3Statement[] => {
    const side = predicate.termType === 'NamedNode' && predicate.value === IMPLIED_BY ? subject : object;
    return side.termType === 'Formula' ? side.statements : [];
  };
  return [...rules, ...eyeOnly].flatMap(({ name, location, ...rule }) =>
    ('head' in rule ? rule.head : headOf(rule.statement)).map((pattern) => ({ name, location, pattern })),
  );
}

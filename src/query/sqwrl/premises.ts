import type { Graph } from '../../rdf/graph.js';
import { OWL } from '../../rdf/namespaces.js';
import type { Pattern } from '../../rules/rule.js';
import type { SwrlAtom, SwrlRule } from '../../rules/swrl/ast.js';
import { swrlBuiltin } from '../../rules/swrl/builtins.js';
import { ClassExpressions, type Clause, membership } from '../../rules/swrl/class-expressions.js';
import { dataRangeTest, isDataRange } from '../../rules/swrl/data-ranges.js';
import { RuleFault } from '../../rules/swrl/fault.js';
import { withoutNeedlessThings } from '../../rules/swrl/translate.js';
import { differenceStep } from './different.js';
import { builtinStep, type Step } from './steps.js';

/** What a query is asked of. */
export interface World {
  /** The stated facts, which hold the lists. */
  readonly stated: Graph;
  /** All facts. It is called only once the query runs. */
  facts(): Graph;
  readonly regexTimeLimit?: number | undefined;
}

export interface Premises {
  readonly patterns: readonly Pattern[];
  readonly steps: readonly Step[];
}

/** Atoms that are not SQWRL's own, with the meaning that they have in rules. */
export function readPremises(atoms: readonly SwrlAtom[], { graph }: SwrlRule, world: World): Premises {
  const { stated, regexTimeLimit } = world;
  const patterns: Pattern[] = [];
  const steps: Step[] = [];
  for (const { kind, predicate, args } of atoms) {
    // A query's text describes its own ranges, and the files describe the named ones.
    const scope = { graph: predicate.termType === 'BlankNode' ? graph : stated, regexTimeLimit, args };
    if (kind === 'builtin') {
      steps.push(builtinStep({ builtin: swrlBuiltin(predicate.value, args.length, scope), args }));
    } else if (kind === 'property') {
      if (predicate.value === `${OWL}differentFrom`) steps.push(differenceStep(args, world));
      else patterns.push({ subject: args[0], predicate, object: args[1] });
    } else if (kind === 'dataRange' || isDataRange(predicate, scope.graph)) {
      steps.push(builtinStep({ builtin: dataRangeTest(predicate, scope), args }));
    } else {
      patterns.push(membership(args[0], predicate));
    }
  }
  return { patterns: withoutNeedlessThings(patterns), steps };
}

/** The rules that find the members of the query's class expressions. */
export function readDefinitions({ body, graph }: SwrlRule, { regexTimeLimit }: World): Clause[] {
  const expressions = new ClassExpressions({ graph, regexTimeLimit });
  const refuse = (): never => {
    const hint = 'name the class in the ontology, or use `sqwrl:difference` for what is absent';
    throw new RuleFault('has a class expression with `not`, `only`, `max` or `exactly`', hint);
  };
  return body
    .filter(({ kind, predicate }) => kind === 'class' && !isDataRange(predicate, graph))
    .flatMap(({ predicate }) => expressions.recognise(predicate, refuse));
}

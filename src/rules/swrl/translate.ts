import type { Problem } from '../../base/problem.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { OWL, RDF } from '../../rdf/namespaces.js';
import { SWRL_PREFIXES, SWRLB } from '../../rdf/swrl/vocabulary.js';
import { namedNode, shortenIri, variable } from '../../rdf/terms.js';
import { type Argument, type Call, type Pattern, type Rule, termsOf } from '../rule.js';
import { unsafety } from '../safety.js';
import { isQuery, type SwrlAtom, type SwrlRule } from './ast.js';
import { LIST_FUNCTIONS } from './builtins/lists.js';
import { LIST_CELLS, swrlBuiltin } from './builtins.js';
import { settleCalls } from './calls.js';
import { ClassExpressions, type Clause, membership } from './class-expressions.js';
import { dataRangeTest, isDataRange, type RuleScope } from './data-ranges.js';
import { RuleFault } from './fault.js';
import { readSwrlRules } from './read.js';

export interface Translation {
  readonly rules: readonly Rule[];
  /** One for each rule that cannot run, and so is not in `rules`. */
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

/** The enabled SWRL rules of a knowledge base, as rules of the model. One may become several, of the same name. */
export function translateSwrl(kb: KnowledgeBase, regexTimeLimit?: number): Translation {
  const stored = readSwrlRules(kb);
  const runnable = stored.rules.filter((rule) => rule.isEnabled && !isQuery(rule));
  const graph = runnable[0]?.graph;
  if (!graph) return { rules: [], problems: stored.problems, warnings: [] };
  const translator = new Translator({ graph, regexTimeLimit });
  const problems = [...stored.problems];
  const rules = runnable.flatMap((rule) => {
    try {
      return translator.translate(rule);
    } catch (error) {
      problems.push(RuleFault.describe(error, rule));
      return [];
    }
  });
  return { rules, problems, warnings: translator.warnings };
}

class Translator {
  readonly warnings: Problem[] = [];
  readonly #expressions: ClassExpressions;

  constructor(private readonly scope: RuleScope) {
    this.#expressions = new ClassExpressions(scope);
  }

  translate(rule: SwrlRule): Rule[] {
    const { name, location } = rule;
    const warn = (message: string, hint?: string): void => {
      this.warnings.push(RuleFault.describe(new RuleFault(message, hint), rule));
    };
    if (rule.body.length + rule.head.length === 0) {
      warn('is empty');
      return [];
    }
    let isOpenWorld = false;
    const definitions = rule.body
      .filter((atom) => atom.kind === 'class' && !this.#isRangeTest(atom))
      .flatMap(({ predicate }) =>
        this.#expressions.recognise(predicate, () => {
          isOpenWorld = true;
        }),
      );
    if (isOpenWorld) {
      const hint = 'it matches only what the axioms put in that class: a fact that is absent proves nothing';
      warn('has a premise with `not`, `only`, `max` or `exactly`', hint);
    }
    return [...this.#clauses(rule), ...definitions].map((clause) => {
      const calls = settleCalls(clause, { name, location });
      const unsafe = unsafety({ ...clause, calls });
      if (unsafe) throw new RuleFault(`is unsafe: ${unsafe}`);
      return { name, location, origin: 'user', ...clause, calls };
    });
  }

  #clauses(rule: SwrlRule): Clause[] {
    const body = withoutNeedlessThings(rule.body.flatMap((atom) => this.#premise(atom)));
    const calls = rule.body.flatMap((atom) => this.#call(atom));
    const head = rule.head.flatMap((atom) => this.#conclusion(atom));
    // To conclude that a value is in a range is to forbid it to be outside.
    const constraints = rule.head
      .filter((atom) => this.#isRangeTest(atom))
      .map(({ predicate, args }) => ({ builtin: dataRangeTest(predicate, this.scope, false), args }));
    return [
      ...(head.length > 0 || rule.head.length === 0 ? [{ body, calls, head }] : []),
      ...constraints.map((call) => ({ body, calls: [...calls, call], head: [] })),
      ...listsConcluded(rule).map((list) => statingCells(list, { body, calls, head })),
    ];
  }

  #isRangeTest({ kind, predicate }: SwrlAtom): boolean {
    return kind === 'dataRange' || (kind === 'class' && isDataRange(predicate, this.scope.graph));
  }

  #premise(atom: SwrlAtom): Pattern[] {
    if (atom.kind === 'property') return [{ subject: atom.args[0], predicate: atom.predicate, object: atom.args[1] }];
    return atom.kind === 'builtin' || this.#isRangeTest(atom) ? [] : [membership(atom.args[0], atom.predicate)];
  }

  #call(atom: SwrlAtom): Call[] {
    const { kind, predicate, args } = atom;
    if (kind === 'builtin')
      return [{ builtin: swrlBuiltin(predicate.value, args.length, { ...this.scope, args }), args }];
    return this.#isRangeTest(atom) ? [{ builtin: dataRangeTest(predicate, this.scope), args }] : [];
  }

  #conclusion(atom: SwrlAtom): Pattern[] {
    if (atom.kind === 'builtin') {
      this.#call(atom);
      const name = shortenIri(atom.predicate.value, SWRL_PREFIXES);
      throw new RuleFault(`has the built-in \`${name}\` in its conclusion`, 'move it before the arrow');
    }
    const isMembership = atom.kind === 'class' && !this.#isRangeTest(atom);
    return isMembership ? this.#expressions.conclude(atom.args[0], atom.predicate) : this.#premise(atom);
  }
}

/** Everything is an `owl:Thing`, so that premise only matters if nothing else mentions its variable. */
export function withoutNeedlessThings(body: readonly Pattern[]): Pattern[] {
  const isThing = ({ predicate, object }: Pattern): boolean =>
    predicate.value === `${RDF}type` && object.value === `${OWL}Thing`;
  const mentioned = body.filter((pattern) => !isThing(pattern)).flatMap(termsOf);
  const isOpen = (term: Argument): boolean =>
    term.termType === 'Variable' && !mentioned.some((each) => each.equals(term));
  return body.filter((pattern) => !isThing(pattern) || isOpen(pattern.subject));
}

function listsConcluded({ body, head }: SwrlRule): Argument[] {
  const makers = Object.keys(LIST_FUNCTIONS).map((name) => SWRLB + name);
  return body
    .flatMap(({ predicate, args }) => (makers.includes(predicate.value) ? args.slice(0, 1) : []))
    .filter((list) => head.some(({ args }) => args.some((arg) => arg.equals(list))));
}

/** A computed list is only a name until its cells are stated. */
function statingCells(list: Argument, { body, calls }: Clause): Clause {
  const [cell, first, rest] = [variable('list cell'), variable('list first'), variable('list rest')];
  return {
    body,
    calls: [...calls, { builtin: LIST_CELLS, args: [list, cell, first, rest] }],
    head: [
      { subject: cell, predicate: namedNode(`${RDF}first`), object: first },
      { subject: cell, predicate: namedNode(`${RDF}rest`), object: rest },
    ],
  };
}

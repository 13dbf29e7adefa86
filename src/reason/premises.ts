import type { Quad } from '@rdfjs/types';
import { Dictionary, type Id } from '../native/dictionary.js';
import { forEachTriple } from '../native/forward.js';
import { Store } from '../native/store.js';
import { isFact } from '../pdp/context/statements.js';
import { isPapersSlip } from '../policy/vocabulary.js';
import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import { RDF } from '../rdf/namespaces.js';
import { namedNode } from '../rdf/terms.js';
import type { Rule } from '../rules/rule.js';
import { withoutRuleEncodings } from '../rules/swrl/encoding.js';
import type { PolicyFacts } from './policy-facts.js';
import { Spellings } from './spellings.js';

/** What reasoning starts from, numbered: the files' statements, and those that caac adds for policies. */
export class Premises {
  readonly dictionary = new Dictionary();
  readonly spellings: Spellings;
  /** Subject, predicate and object of each fact in turn. */
  readonly facts: Id[] = [];
  /** The statements that caac added, the decisions among them. */
  readonly added: readonly Quad[] = [];
  readonly decisions: readonly Quad[] = [];
  /** The unnamed nodes that caac added. */
  readonly backgroundNodes = new Set<Id>();
  readonly listCells = new Set<Id>();
  readonly #first = this.dictionary.intern(namedNode(`${RDF}first`));

  constructor(
    readonly kb: KnowledgeBase,
    userRules: readonly Rule[],
    policyFacts: PolicyFacts | undefined,
  ) {
    this.spellings = new Spellings(this.dictionary, userRules);
    for (const statement of withoutRuleEncodings(kb.quads)) if (!isPapersSlip(statement)) this.#take(statement);
    if (!policyFacts) return;

    const known = this.toStore();
    const lastStated = this.dictionary.size;
    const isNew = (statement: Quad): boolean => isFact(statement) && known.add(this.dictionary.encode(statement));
    const background = policyFacts.background.filter(isNew);
    this.decisions = policyFacts.decisions.filter(isNew);
    this.added = [...background, ...this.decisions];
    for (const statement of this.added) this.#take(statement);
    for (let id = lastStated + 1; id <= this.dictionary.size; id++) {
      if (this.dictionary.term(id).termType === 'BlankNode') this.backgroundNodes.add(id);
    }
  }

  toStore(): Store {
    const store = new Store();
    forEachTriple(this.facts, (subject, predicate, object) => store.relation(predicate).add(subject, object));
    return store;
  }

  #take(statement: Quad): void {
    if (!isFact(statement)) return;
    const subject = this.dictionary.intern(statement.subject);
    const predicate = this.dictionary.intern(statement.predicate);
    const object = this.dictionary.intern(statement.object);
    this.facts.push(subject, predicate, object);
    this.spellings.noteStated(statement, subject, object);
    if (predicate === this.#first) this.listCells.add(subject);
  }
}

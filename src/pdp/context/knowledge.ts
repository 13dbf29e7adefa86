import { InputError } from '../../base/problem.js';
import { Dictionary, type Id, type Triple } from '../../native/dictionary.js';
import { type Relation, Store } from '../../native/store.js';
import type { PolicySet } from '../../policy/model.js';
import { readPolicies } from '../../policy/read.js';
import { Graph } from '../../rdf/graph.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { CAAC, OWL, RDF_TYPE, RDFS, STANDARD_PREFIXES } from '../../rdf/namespaces.js';
import { namedNode, type Prefixes, showTerm } from '../../rdf/terms.js';
import type { Fact } from '../../rules/rule.js';
import { isSchema, SCHEMA_PROPERTIES } from '../../rules/schema.js';
import { readUserRules, type UserRules, vocabularyOf } from '../../rules/user-rules.js';
import { Clock } from './clock.js';
import { Individuals } from './individuals.js';
import { checkConclusions, classesNamedBy, conditionProperties, contextFacts } from './statements.js';
import { Synonyms } from './synonyms.js';
import { type CoreTerms, identityProperties, internCoreTerms } from './terms.js';

/** What the PDP knows: the policies and rules, which are fixed, and the facts, over numbered terms. */
export class Knowledge {
  readonly dictionary = new Dictionary();
  readonly store = new Store();
  readonly terms: CoreTerms = internCoreTerms(this.dictionary);
  readonly policies: PolicySet;
  readonly rules: UserRules;
  readonly individuals: Individuals;
  readonly clock: Clock;
  /** The stated axioms and property declarations. */
  readonly axioms: Graph;
  readonly synonyms: Synonyms;
  readonly classes: ReadonlySet<string>;
  readonly policyIris: ReadonlySet<string>;
  readonly readByConditions: ReadonlySet<string>;
  readonly prefixes: Prefixes;
  /** Each source's own prefixes: two files may give one prefix different meanings. */
  readonly prefixSets: readonly Prefixes[];

  constructor(kb: KnowledgeBase, now: () => number, regexTimeLimit?: number) {
    refuseMissingImports(kb);
    this.rules = readUserRules(kb, { regexTimeLimit });
    const used = vocabularyOf(this.rules);
    this.policies = readPolicies(kb, used);
    checkConclusions(this.rules, this.policies, kb.prefixes);
    this.policyIris = new Set([...this.policies.caura, ...this.policies.carpa].map(({ id }) => id));
    this.prefixes = kb.prefixes;
    this.prefixSets = [...kb.sources.map((source) => source.prefixes), STANDARD_PREFIXES];
    this.readByConditions = conditionProperties(this.policies);
    this.clock = new Clock(this.dictionary, this.terms, this.policies.schedules, now);

    const facts = contextFacts(kb.quads, this.rules, this.policies, this.readByConditions);
    this.axioms = new Graph(kb.quads.filter(isSchema));
    this.synonyms = new Synonyms(this.axioms, this.store.relation(this.terms.sameAs), this.dictionary);
    this.classes = new Set([...classesIn(facts, this.policies), ...used.classes, ...OPEN_CLASSES]);
    const vocabulary = [...this.classes, ...this.policies.properties.iris()].map((iri) => this.idOf(iri));
    const identities = identityProperties(this.terms).map((identity) => ({
      identity,
      statedBy: [...this.synonyms.below(this.dictionary.term(identity).value)].map((iri) => this.idOf(iri)),
    }));
    this.individuals = new Individuals(this.dictionary, this.terms, new Set(vocabulary), identities);
    const inAxioms: Triple[] = [];
    for (const fact of facts) {
      const triple = this.dictionary.encode(fact);
      if (!this.store.add(triple)) continue;
      if (SCHEMA_PROPERTIES.has(fact.predicate.value)) inAxioms.push(triple);
      else this.individuals.count(triple, 1);
    }
    const types = this.store.relation(this.terms.type);
    for (const triple of inAxioms) this.individuals.countAxiom(triple, (id) => types.objects(id).length > 0);
  }

  idOf(iri: string): Id {
    return this.dictionary.intern(namedNode(iri));
  }

  /** The stored facts with this predicate, or the clock's. */
  relation(predicate: Id): Relation {
    if (predicate === this.terms.isActive) return this.clock.isActive;
    return predicate === this.terms.time ? this.clock.time : this.store.relation(predicate);
  }

  predicates(): Set<Id> {
    const stored = [...this.store.relations()].map((relation) => relation.predicate);
    const declared = [...this.policies.properties.iris()].map((iri) => this.idOf(iri));
    return new Set([...stored, ...declared]);
  }

  /** The term as messages write it. */
  show(id: Id): string {
    return showTerm(this.dictionary.term(id), this.prefixes);
  }
}

/** What an import holds cannot be known without it, and it may be a denial, or a fact that one needs. */
function refuseMissingImports({ missingImports }: KnowledgeBase): void {
  if (missingImports.length === 0) return;
  throw new InputError(
    missingImports.map(({ iri, ...location }) => ({
      ...location,
      message: `nothing can be decided without the import \`${iri}\`, which may hold denials`,
      hint: 'give a copy as a further file, list one in `catalog-v001.xml`, or remove the `owl:imports`',
    })),
  );
}

export function* factsOf(relation: Relation): Generator<Triple> {
  const { predicate } = relation;
  for (const subject of relation.allSubjects()) {
    for (const object of relation.objects(subject)) yield { subject, predicate, object };
  }
}

/** The `caac:` classes whose members are context, not policy. */
export const OPEN_CLASSES: ReadonlySet<string> = new Set(['User', 'Owner', 'Resource'].map((name) => CAAC + name));

const CLASS_TYPES = new Set([`${OWL}Class`, `${RDFS}Class`]);
const BETWEEN_CLASSES = new Set([`${RDFS}subClassOf`, `${OWL}equivalentClass`]);
const NAMING_A_CLASS = new Set([RDF_TYPE, `${RDFS}domain`, `${RDFS}range`, ...BETWEEN_CLASSES]);

function classesIn(facts: readonly Fact[], policies: PolicySet): Set<string> {
  const classes = classesNamedBy(policies);
  for (const { subject, predicate, object } of facts) {
    if (!NAMING_A_CLASS.has(predicate.value)) continue;
    const isClass = predicate.value === RDF_TYPE ? CLASS_TYPES.has(object.value) : BETWEEN_CLASSES.has(predicate.value);
    if (isClass && subject.termType === 'NamedNode') classes.add(subject.value);
    if (object.termType === 'NamedNode') classes.add(object.value);
  }
  return classes;
}

import type { Quad, Term } from '@rdfjs/types';
import { OWL, RDF_TYPE, RDFS } from '../../rdf/namespaces.js';
import { termKey } from '../../rdf/terms.js';
import type { PropertyNames } from '../names.js';
import { type Reader, sortedSet } from './reader.js';

export type Kind = 'role' | 'operation' | 'user' | 'resource' | 'class';

const HOW_TO_DECLARE: Readonly<Record<Kind, string>> = {
  role: 'caac:Role',
  operation: 'caac:Operation',
  user: 'caac:User',
  resource: 'caac:Resource',
  class: 'owl:Class',
};
const POLICY_PARTS = ['CAACPolicy', 'Permission', 'AccessDecision', 'ContextualCondition', 'ContextInfo', 'Schedule'];
/** No engine lists the members of these, so a denial about them would never apply. */
const UNIVERSAL_CLASSES = [`${OWL}Thing`, `${RDFS}Resource`];

const subjects = (statements: readonly Quad[]): Term[] => statements.map(({ subject }) => subject);
const objects = (statements: readonly Quad[]): Term[] => statements.map(({ object }) => object);
const irisOf = (terms: readonly Term[]): string[] => terms.filter((term) => term.termType === 'NamedNode').map(termKey);

/** What the files say that each name is. Domains and ranges do not count: they would make a role of every typo. */
export class Declarations {
  readonly #reader: Reader;
  readonly #declared: Readonly<Record<Kind, ReadonlySet<string>>>;

  constructor(reader: Reader, properties: PropertyNames, ruleClasses: Iterable<string>) {
    const stated = (type: string, identity: string): Set<string> =>
      new Set(irisOf([...reader.members(type).values(), ...subjects(reader.all(identity))]));
    const roles = stated('Role', 'roleIdentity');
    const operations = stated('Operation', 'action');
    const classes = new Set([...classesIn(reader), ...ruleClasses].filter((iri) => !UNIVERSAL_CLASSES.includes(iri)));
    const policyParts = POLICY_PARTS.map((type) => reader.members(type).keys());
    const otherKinds = [roles, operations, classes, properties.iris(), ...policyParts];
    const described = [
      reader.graph.withPredicate(RDF_TYPE),
      ...['userIdentity', 'resourceIdentity', 'ownerIdentity'].map((identity) => reader.all(identity)),
    ];
    const things = new Set(irisOf(described.flatMap(subjects)));
    for (const kind of otherKinds) {
      for (const key of kind) things.delete(key);
    }
    this.#reader = reader;
    this.#declared = {
      role: roles,
      operation: operations,
      class: classes,
      user: new Set([...things, ...stated('User', 'userIdentity')]),
      resource: new Set([...things, ...stated('Resource', 'resourceIdentity')]),
    };
  }

  all(kind: Kind): ReadonlySet<string> {
    return this.#declared[kind];
  }

  /** The sorted objects of the statements that are of this kind. The others are reported. */
  objects(statements: readonly Quad[], kind: Kind, speaker: () => string): string[] {
    return sortedSet(objects(statements.filter((q) => this.check(q, q.object, kind, speaker))).map(termKey));
  }

  /** Whether a term of the statement is of this kind. If not, it reports that `speaker` names it. */
  check(statement: Quad, term: Term, kind: Kind, speaker: () => string): boolean {
    if (term.termType === 'NamedNode' && this.#declared[kind].has(term.value)) return true;
    const reader = this.#reader;
    const name = reader.quote(term);
    if (term.termType === 'NamedNode') {
      reader.report(statement, `${speaker()} names undeclared ${kind} ${name}`, this.#hint(term.value, kind));
    } else if (term.termType === 'Literal') {
      const hint = reader.suggest(term.value, this.#declared[kind]) ?? `name the ${kind} by its IRI, without quotes`;
      reader.report(statement, `${speaker()} has the literal ${name} in place of its ${kind}`, hint);
    } else {
      reader.report(statement, `${speaker()} has a blank node in place of its ${kind}`, `give the ${kind} an IRI`);
    }
    return false;
  }

  #hint(iri: string, kind: Kind): string {
    if (kind === 'class' && UNIVERSAL_CLASSES.includes(iri)) return 'name a class such as `caac:User` instead';
    const name = this.#reader.quote(iri);
    if (this.#declared.class.has(iri) && (kind === 'user' || kind === 'resource')) {
      return `${name} is a class; a policy names its members with \`caac:has${kind === 'user' ? 'User' : 'Resource'}Class\``;
    }
    return this.#reader.suggest(iri, this.#declared[kind]) ?? `give ${name} the type \`${HOW_TO_DECLARE[kind]}\``;
  }
}

function classesIn({ graph }: Reader): string[] {
  const stating = (...predicates: string[]): Quad[] => predicates.flatMap((iri) => graph.withPredicate(iri));
  const between = stating(`${RDFS}subClassOf`, `${OWL}equivalentClass`);
  return irisOf([
    ...[`${OWL}Class`, `${RDFS}Class`].flatMap((type) => graph.subjects(RDF_TYPE, type)),
    ...objects(stating(RDF_TYPE, `${RDFS}domain`, `${RDFS}range`)),
    ...subjects(between),
    ...objects(between),
  ]);
}

import { getOrCreate } from '../base/collections.js';
import { type Id, NONE } from '../native/dictionary.js';
import type { Definition, Derivation, Program } from '../native/program.js';
import { closeSchema, owlRulesForQuestions } from '../pdp/context/closed-schema.js';
import { programFor } from '../pdp/context/native-deriver.js';
import type { Decider } from '../pdp/decider.js';
import type { Path } from '../policy/csl/ast.js';
import { CAAC, OWL, RDF_TYPE, RDFS, XSD } from '../rdf/namespaces.js';
import { conclusionsOf } from '../rules/user-rules.js';
import { ANYTHING, datatypeRange, INDIVIDUALS, type Range } from './solver/ranges.js';

export const TIME = `${CAAC}time`;
const CLOCK_RANGES: ReadonlyMap<string, string> = new Map([
  [TIME, `${XSD}dateTime`],
  [`${CAAC}isActive`, `${XSD}boolean`],
]);

/** What the axioms and rules say about each property and class, whatever the facts. */
export class Properties {
  readonly #program: Program;
  /** The predicate and object of what rules for EYE conclude. `NONE` stands for a variable. */
  readonly #concludedByEye: readonly (readonly [Id, Id])[];
  readonly #ranges = new Map<string, Range>();
  readonly #functional = new Map<string, boolean>();

  constructor(private readonly decider: Decider) {
    const { knowledge, deriver } = decider;
    const { rules, eyeOnly } = knowledge.rules;
    this.#program = deriver.isTransparent
      ? deriver.program
      : programFor(knowledge, closeSchema(knowledge), [...owlRulesForQuestions(false), ...rules]);
    const idOf = (term: { termType: string; value?: string }): Id =>
      term.termType === 'NamedNode' ? knowledge.idOf(term.value ?? '') : NONE;
    this.#concludedByEye = conclusionsOf({ rules: [], eyeOnly }).map(({ pattern }) => [
      idOf(pattern.predicate),
      idOf(pattern.object),
    ]);
  }

  rangeOf({ properties }: Path): Range {
    const iri = properties.at(-1);
    return iri === undefined ? INDIVIDUALS : getOrCreate(this.#ranges, iri, () => this.#readRange(iri));
  }

  /** Whether the path has one value at most. */
  isSingle({ properties }: Path): boolean {
    return properties.every((iri) => getOrCreate(this.#functional, iri, () => this.#isFunctional(iri)));
  }

  isAlwaysThere({ entity, properties }: Path): boolean {
    return properties.length === 0 ? entity !== 'Owner' : entity === 'Env' && properties.join() === TIME;
  }

  /** The classes whose stated members belong to this one: itself and those below it. */
  subclasses(type: Id): ReadonlySet<Id> {
    return this.#program.class(type).storedTypes;
  }

  isDerived(iri: string): boolean {
    return iri === RDF_TYPE || this.derivedValues(this.decider.knowledge.idOf(iri)).length > 0;
  }

  /** The values that rules can give the property. `NONE` stands for any. */
  derivedValues(property: Id): Id[] {
    const definition = this.#program.property(property);
    const isRead = (predicate: Id): boolean => definition.stored.some((each) => each.predicate === predicate);
    return [
      // The program reads a property that is merely copied into this one straight from the store.
      ...(definition.stored.length > 1 ? [NONE] : []),
      ...realDerivations(definition).map(({ bindings, head }) => bindings[head.object] ?? NONE),
      ...this.#concludedByEye.flatMap(([predicate, object]) => (predicate === NONE || isRead(predicate) ? object : [])),
    ];
  }

  /** Whether the property can still have a value when a derived one is lost, so that a comparison turns false. */
  outlastsDerivation(iri: string): boolean {
    const { knowledge } = this.decider;
    const property = knowledge.idOf(iri);
    const values = new Set(this.derivedValues(property));
    if (values.size === 0 || iri === RDF_TYPE || this.#isFunctional(iri)) return false;
    return values.size > 1 || values.has(NONE) || !knowledge.store.relation(property).isEmpty;
  }

  /** Whether context decides who belongs. A domain or range does not count: it would let anyone be anything. */
  isOpenClass(type: Id): boolean {
    const definition = this.#program.class(type);
    const concludesIt = ([predicate, object]: readonly [Id, Id]): boolean =>
      (predicate === NONE || predicate === definition.predicate) &&
      (object === NONE || definition.storedTypes.has(object));
    const byRule = realDerivations(definition).some(({ rule }) => !/^prp-(?:dom|rng)$/.test(rule.source.name));
    return byRule || this.#concludedByEye.some(concludesIt);
  }

  #axioms(subject: string, predicate: string): string[] {
    const { knowledge } = this.decider;
    const objects = this.#program.sources.schema.relation(knowledge.idOf(predicate)).objects(knowledge.idOf(subject));
    return objects.map((id) => knowledge.dictionary.term(id).value);
  }

  #readRange(iri: string): Range {
    const fromClock = CLOCK_RANGES.get(iri);
    if (fromClock) return datatypeRange([fromClock]);
    const range = this.decider.attributes.find(`<${iri}>`)?.range;
    if (typeof range !== 'string') return range ? INDIVIDUALS : ANYTHING;
    return datatypeRange([
      ...new Set([range, ...this.#axioms(iri, `${RDFS}range`).filter((each) => each.startsWith(XSD))]),
    ]);
  }

  #isFunctional(iri: string): boolean {
    const above = [iri, ...this.#axioms(iri, `${RDFS}subPropertyOf`)];
    return (
      CLOCK_RANGES.has(iri) || above.some((each) => this.#axioms(each, RDF_TYPE).includes(`${OWL}FunctionalProperty`))
    );
  }
}

/** Copying a fact to an alias derives nothing new about anyone. */
function realDerivations({ derivations }: Definition): Derivation[] {
  return derivations.filter(({ rule }) => !(rule.source.origin === 'owl' && rule.source.name.startsWith('eq-')));
}

import { getOrCreate } from '../../base/collections.js';
import type { Operand, Path, SimpleCondition } from '../../policy/csl/ast.js';
import type { Population } from '../population.js';
import type { Properties } from '../properties.js';
import type { Candidate } from './candidate.js';
import { Circuit, OFF, ON, type Wire } from './circuit.js';
import { Clusters, parentOf, pathKey } from './clusters.js';
import type { Domains } from './domains.js';
import type { Cast, Example } from './question.js';
import type { Assignment } from './sat.js';

/** An operand's values, each with the wire that says whether it has it. */
export interface Slot {
  readonly values: ReadonlyMap<Candidate, Wire>;
  /** Whether the path, or one of its branches, finds nothing. */
  readonly missing: Wire;
}

export interface Vocabulary {
  readonly properties: Properties;
  readonly population: Population;
  readonly domains: Domains;
}

/** Every context that some tests can tell apart, as the inputs of a circuit. */
export class ContextModel {
  readonly circuit = new Circuit();
  /** On if the inputs describe a context that could be. */
  readonly isCoherent: Wire;
  readonly #slots = new Map<string, Slot & { readonly path: Path }>();

  constructor(
    private readonly vocabulary: Vocabulary,
    tests: Iterable<SimpleCondition>,
    private readonly cast: Cast,
  ) {
    const clusters = new Clusters(tests);
    for (const cluster of clusters.all()) {
      const candidates = vocabulary.domains.candidates(cluster, cast);
      for (const path of cluster.paths) this.#slots.set(pathKey(path), this.#createSlot(path, candidates));
    }
    this.isCoherent = this.circuit.and([
      ...[...this.#slots.values()].flatMap(({ path }) => this.#lawsOf(path)),
      ...clusters.twins.map(([one, other]) => this.#lawOfTwins(one, other)),
    ]);
  }

  slot(operand: Operand): Slot {
    if (operand.kind === 'path') return this.#slots.get(pathKey(operand)) ?? { values: new Map(), missing: OFF };
    return { values: new Map([[this.vocabulary.domains.constant(operand.term), ON]]), missing: OFF };
  }

  /** What a witness would like, from the most to the least demanding. */
  preferences(): Wire[] {
    const { circuit } = this;
    const spelled = [...this.#slots.values()].filter(({ path }) => pathKey(path) !== 'Resource');
    const values = spelled.flatMap((slot) => [...slot.values]);
    const isReal = circuit.and(values.flatMap(([{ term }, wire]) => (term ? [] : -wire)));
    const [user, owner] = [this.#slots.get('User'), this.#slots.get('Owner')];
    return user && owner ? [circuit.and([isReal, -this.#overlap(user, owner)]), isReal] : [isReal];
  }

  read(isOn: Assignment): Example {
    return [...this.#slots.values()].map(({ path, values }) => ({
      path,
      values: [...values].filter(([, wire]) => isOn(wire)).map(([candidate]) => candidate),
    }));
  }

  #createSlot(path: Path, candidates: readonly Candidate[]): Slot & { path: Path } {
    const { properties, population } = this.vocabulary;
    const { circuit } = this;
    const range = properties.rangeOf(path);
    const pool = path.properties.length === 0 ? this.cast[path.entity] : undefined;
    const admitted = candidates.filter((each) => range.admits(each) && (!pool || population.isAmong(each, pool)));
    // `Action` is an operation together with its synonyms.
    const isAction = pathKey(path) === 'Action';
    const wires = new Map<unknown, Wire>();
    const wireOf = (each: Candidate): Wire =>
      getOrCreate(wires, isAction ? population.operationOf(each) : each, () => circuit.input());
    const values = new Map(admitted.map((each) => [each, wireOf(each)]));
    if (pool || properties.isAlwaysThere(path)) return { path, values, missing: OFF };
    const parent = parentOf(path);
    const forks = parent && !properties.isSingle(parent);
    return { path, values, missing: forks ? circuit.input() : -circuit.or([...values.values()]) };
  }

  #lawsOf(path: Path): Wire[] {
    const { circuit } = this;
    const { values, missing } = this.slot(path);
    const wires = [...new Set(values.values())];
    const hasAny = circuit.or(wires);
    const laws = [circuit.or([hasAny, missing])];
    if (this.vocabulary.properties.isSingle(path)) laws.push(circuit.atMostOne(wires));
    const parent = this.#slots.get(pathKey(parentOf(path) ?? path));
    if (parent && parent.path !== path) {
      laws.push(
        circuit.implies(parent.missing, missing),
        circuit.implies(hasAny, circuit.or([...parent.values.values()])),
      );
    }
    return laws;
  }

  #lawOfTwins(one: Path, other: Path): Wire {
    const { circuit } = this;
    const [start = one, otherStart = other] = [parentOf(one), parentOf(other)];
    const isOne = (path: Path): boolean => this.vocabulary.properties.isSingle(path) && pathKey(path) !== 'Action';
    if (!isOne(start) || !isOne(otherStart)) return ON;
    const { values } = this.slot(other);
    const agree = [...this.slot(one).values].flatMap(([candidate, wire]) => {
      const twin = values.get(candidate) ?? OFF;
      return [circuit.implies(wire, twin), circuit.implies(twin, wire)];
    });
    return circuit.implies(this.#overlap(this.slot(start), this.slot(otherStart)), circuit.and(agree));
  }

  #overlap(one: Slot, other: Slot): Wire {
    const { circuit } = this;
    const individuals = [...one.values].filter(([{ value }]) => value.kind === 'individual');
    return circuit.or(individuals.map(([each, wire]) => circuit.and([wire, other.values.get(each) ?? OFF])));
  }
}

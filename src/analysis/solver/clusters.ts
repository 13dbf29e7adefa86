import { getOrCreate } from '../../base/collections.js';
import type { Constant, Operand, Path, SimpleCondition } from '../../policy/csl/ast.js';
import { operandsOf } from '../../policy/csl/walk.js';

/** Paths whose values meet in comparisons, and so must be drawn from one set of candidates. */
export interface Cluster {
  readonly paths: Path[];
  readonly constants: Constant[];
  /** How many comparisons are between two of the paths. */
  links: number;
  isOrdered: boolean;
}

export function pathKey({ entity, properties }: Path): string {
  return properties.length === 0 ? entity : `${entity} ${properties.join(' ')}`;
}

export function parentOf(path: Path): Path | undefined {
  return path.properties.length > 0 ? { ...path, properties: path.properties.slice(0, -1) } : undefined;
}

/** `treats(User, x)` asks whether `x` is a value of `User.treats`. `Action` alone has synonyms that its paths lack. */
export function pathOfRelation(left: Operand, property: string): Path | undefined {
  if (left.kind === 'constant' || pathKey(left) === 'Action') return undefined;
  return { ...left, properties: [...left.properties, property] };
}

/** Sorts the paths of some tests into clusters. */
export class Clusters {
  /** Paths that end alike, from two starts that may be one individual. Their values are then the same. */
  readonly twins: (readonly [Path, Path])[] = [];
  readonly #byPath = new Map<string, Cluster>();

  constructor(tests: Iterable<SimpleCondition>) {
    for (const test of tests) {
      if (test.kind === 'relation') {
        const related = pathOfRelation(test.left, test.property);
        this.#join([test.left]);
        this.#join(related ? [related, test.right] : [test.right]);
      } else {
        this.#join(operandsOf(test), test.kind === 'compare' && /[<>]/.test(test.comparator));
      }
    }
    const paths = [...this.all()].flatMap((cluster) => cluster.paths).filter(({ properties }) => properties.length > 0);
    paths.sort((a, b) => a.properties.length - b.properties.length);
    for (const [index, path] of paths.entries()) {
      for (const other of paths.slice(0, index)) if (this.#areTwins(path, other)) this.twins.push([path, other]);
    }
  }

  all(): Set<Cluster> {
    return new Set(this.#byPath.values());
  }

  #areTwins(one: Path, other: Path): boolean {
    if (one.properties.at(-1) !== other.properties.at(-1)) return false;
    const [first, second] = [one, other].map((path) => this.#byPath.get(pathKey(parentOf(path) ?? path)));
    if (!first || first !== second) return false;
    this.#merge(this.#of(one), this.#of(other));
    return true;
  }

  #join(operands: readonly Operand[], isOrdered = false): void {
    const [first, ...others] = operands.filter((operand) => operand.kind === 'path');
    if (!first) return;
    for (const other of others) this.#merge(this.#of(first), this.#of(other));
    const cluster = this.#of(first);
    for (const operand of operands) if (operand.kind === 'constant') cluster.constants.push(operand);
    cluster.links += others.length;
    cluster.isOrdered ||= isOrdered;
  }

  #of(path: Path): Cluster {
    const parent = parentOf(path);
    // Of the entities, only the owner can be missing, which its paths then are too.
    if (parent && (parent.properties.length > 0 || parent.entity === 'Owner')) this.#of(parent);
    return getOrCreate(this.#byPath, pathKey(path), () => ({
      paths: [path],
      constants: [],
      links: 0,
      isOrdered: false,
    }));
  }

  #merge(kept: Cluster, other: Cluster): void {
    if (kept === other) return;
    for (const path of other.paths) this.#byPath.set(pathKey(path), kept);
    kept.paths.push(...other.paths);
    kept.constants.push(...other.constants);
    kept.links += other.links;
    kept.isOrdered ||= other.isOrdered;
  }
}

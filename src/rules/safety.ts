import { type Argument, type Call, type Pattern, type Rule, termsOf } from './rule.js';

export interface OrderedCall extends Call {
  /** Which arguments have values when the call is reached. */
  readonly known: readonly boolean[];
}

interface Ordering {
  readonly atoms: readonly (Pattern | OrderedCall)[];
  readonly bound: ReadonlySet<string>;
  readonly stuck: readonly Call[];
}

/** The body with its patterns as written, and each call placed as soon as it can run. */
export function orderBody({ body, calls }: Pick<Rule, 'body' | 'calls'>): Ordering {
  const atoms: (Pattern | OrderedCall)[] = [];
  const bound = new Set<string>();
  const stuck = new Set(calls);
  const bind = (terms: readonly Argument[]): void => {
    for (const term of terms) if (term.termType === 'Variable') bound.add(term.value);
  };
  const placeCalls = (): void => {
    for (const call of stuck) {
      const known = call.args.map((term) => term.termType !== 'Variable' || bound.has(term.value));
      if (!call.builtin.canRun(known)) continue;
      stuck.delete(call);
      atoms.push({ ...call, known });
      bind(call.args);
      placeCalls();
    }
  };
  placeCalls();
  for (const pattern of body) {
    atoms.push(pattern);
    bind(termsOf(pattern));
    placeCalls();
  }
  return { atoms, bound, stuck: [...stuck] };
}

/** Why the rule cannot be run forwards, if it cannot. Completes "rule `x` is unsafe: ...". */
export function unsafety(rule: Pick<Rule, 'body' | 'calls' | 'head'>): string | undefined {
  const { bound, stuck } = orderBody(rule);
  const isUnbound = (term: Argument): boolean => term.termType === 'Variable' && !bound.has(term.value);
  for (const call of stuck) {
    const input = call.args.slice(1).find(isUnbound) ?? call.args.find(isUnbound);
    if (input) return `nothing gives \`?${input.value}\` a value for \`${call.builtin.name}\``;
  }
  const loose = rule.head.flatMap(termsOf).find(isUnbound);
  return loose && `\`?${loose.value}\` is in its conclusion, but nothing in its premises gives it a value`;
}

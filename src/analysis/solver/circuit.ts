/** The output of an input or a gate. Its negative is its negation. */
export type Wire = number;

export const ON: Wire = 1;
export const OFF: Wire = -1;

/** A Boolean formula as `and` gates over inputs, with constants folded away. */
export class Circuit {
  /** What each gate joins. An input has no entry, and `ON` is the gate that joins nothing. */
  readonly gates: (readonly Wire[] | undefined)[] = [undefined, []];
  inputCount = 0;

  input(): Wire {
    this.inputCount++;
    return this.gates.push(undefined) - 1;
  }

  and(wires: readonly Wire[]): Wire {
    if (wires.includes(OFF)) return OFF;
    const open = wires.filter((wire) => wire !== ON);
    return open.length > 1 ? this.gates.push(open) - 1 : (open[0] ?? ON);
  }

  or(wires: readonly Wire[]): Wire {
    return -this.and(wires.map((wire) => -wire));
  }

  implies(premise: Wire, conclusion: Wire): Wire {
    return -this.and([premise, -conclusion]);
  }

  /** Linear in size, where forbidding each pair would be quadratic. */
  atMostOne(wires: readonly Wire[]): Wire {
    let earlier = OFF;
    const clashes = wires.map((wire) => {
      const clash = this.and([earlier, wire]);
      earlier = this.or([earlier, wire]);
      return clash;
    });
    return -this.or(clashes);
  }
}

/** Work that was given up because it would take too much time or memory. */
export class OutOfBudget extends Error {
  override readonly name = "OutOfBudget";
}

/** An allowance of work. It is counted, not timed, so the same input gets the same answer on any machine. */
export class Budget {
  /** A unit is about one multiplication and addition of short BigInts. */
  constructor(private units: number) {}

  get left(): number {
    return this.units;
  }

  spend(units: number): void {
    if (units > this.units) throw new OutOfBudget();
    this.units -= units;
  }

  grant(units: number): void {
    this.units += units;
  }
}

/** The result of `work`, or undefined if it ran out of budget. */
export function withinBudget<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OutOfBudget) return undefined;
    throw error;
  }
}

/** Whether `work` came to its end within the budget. */
export function finishesInBudget(work: () => unknown): boolean {
  return withinBudget(() => [work()]) !== undefined;
}

/** The result of `allocate`, or undefined if the host has not that much memory to give. */
export function ifItFits<T>(allocate: () => T): T | undefined {
  try {
    return allocate();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

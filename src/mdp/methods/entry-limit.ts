import type { Tables } from "../model/tables.js";
import type { Advantage, PricedPolicy } from "../proof/prices.js";

const MAX_ENTRIES = 12;

/**
 * Signs in doubles can be wrong, and so could make a method cycle. This prevents that, by letting each choice enter
 * the policy only so many times without proof.
 */
export class EntryLimit {
  private readonly entries: Uint8Array;

  constructor(tables: Tables) {
    this.entries = new Uint8Array(tables.stateOf.length);
  }

  readonly allows = (choice: number): boolean => this.entries[choice] < MAX_ENTRIES;

  improvements({ prices }: PricedPolicy): Advantage[] {
    return prices.improving.filter(({ choice }) => this.allows(choice));
  }

  record(choice: number): void {
    if (this.allows(choice)) this.entries[choice]++;
  }
}

/** Variables by degree. Among equals the last one in comes out first. Portable code. */
import { Buckets } from "../../buckets.js";
import type { int } from "../../portable.js";

export class DegreeQueue extends Buckets {
  private least: int = 0;

  constructor(size: int) {
    super(size);
    this.first.fill(-1, 0, size + 1);
  }

  push(v: int, degree: int): void {
    this.insert(v, degree);
    if (degree < this.least) this.least = degree;
  }

  pop(): int {
    while (this.first[this.least] < 0) this.least++;
    const v = this.first[this.least];
    this.remove(v);
    return v;
  }
}

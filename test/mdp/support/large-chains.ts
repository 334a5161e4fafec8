/** Models of a few thousand states whose LU fills in, as rows of the builder. */
import { MdpBuilder } from "../../../src/mdp/model/builder.js";
import { Chain } from "../../../src/mdp/chain/chain.js";
import type { Discount } from "../../../src/mdp/chain/discount.js";
import type { Mdp } from "../../../src/mdp/model/mdp.js";
import type { Tables } from "../../../src/mdp/model/tables.js";
import { seededRandom } from "../../../src/support/random.js";

type Range = readonly [first: number, count: number];

/** Collects weighted arcs. Weights are normalized, and every transition has a reward of its own. */
export class Sketch {
  private readonly builder = new MdpBuilder({ normalize: true });
  private readonly random = seededRandom(1);

  constructor(size: number) {
    for (let s = 0; s < size; s++) this.builder.addState(s);
  }

  arc(from: number, to: number, weight: number, action = 0): this {
    this.builder.add(from, action, to, weight, this.random() + (from % 7) / 7);
    return this;
  }

  /** Gives each source from `least` to `most` successors among the targets, with repeats. */
  scatter([first, count]: Range, targets: Range, { least = 3, most = 7, weight = 1, action = 0 } = {}): this {
    for (let s = first; s < first + count; s++) {
      for (let k = least + Math.floor(this.random() * (most - least + 1)); k > 0; k--) {
        const to = targets[0] + Math.floor(this.random() * targets[1]);
        this.arc(s, to, weight * (0.05 + this.random()), action);
      }
    }
    return this;
  }

  core(range: Range): this {
    return this.scatter(range, range);
  }

  /** A ring through the states, so that they form one component. */
  ring([first, count]: Range, weight = 0.2): this {
    for (let k = 0; k < count; k++) this.arc(first + k, first + ((k + 1) % count), weight);
    return this;
  }

  path([first, count]: Range, up = 1, down = 1): this {
    for (let s = first; s + 1 < first + count; s++) this.arc(s, s + 1, up).arc(s + 1, s, down);
    return this;
  }

  grid(first: number, side: number): this {
    for (let row = 0; row < side; row++) this.path([first + row * side, side]);
    for (let s = first; s + side < first + side * side; s++) this.arc(s, s + side, 1).arc(s + side, s, 1);
    return this;
  }

  /** A cube of states, in which each step has its weight wherever it stays inside. */
  lattice(
    side: number,
    steps: readonly (readonly [x: number, y: number, z: number, weight: number])[],
  ): this {
    for (let s = 0; s < side ** 3; s++) {
      for (const step of steps) {
        const to = [0, 1, 2].map((axis) => (Math.floor(s / side ** axis) % side) + step[axis]);
        if (to.every((x) => x >= 0 && x < side)) this.arc(s, to[0] + side * (to[1] + side * to[2]), step[3]);
      }
    }
    return this;
  }

  join(a: number, b: number, weight = 1): this {
    return this.arc(a, b, weight).arc(b, a, weight);
  }

  build(): Mdp {
    return this.builder.build();
  }
}

/** The chain of the first choice in every state. */
export function chainOf(tables: Tables, discount?: Discount): Chain {
  return new Chain(tables, tables.firstChoice.slice(0, -1), discount);
}

function repeat(sketch: Sketch, count: number, draw: (k: number) => void): Sketch {
  for (let k = 0; k < count; k++) draw(k);
  return sketch;
}

function queuesInSeries(n: number, arrival: number, more = 0): Sketch {
  const side = Math.round(Math.cbrt(n));
  return new Sketch(side ** 3 + more).lattice(side, [
    [1, 0, 0, arrival],
    [-1, 1, 0, 1],
    [0, -1, 1, 1],
    [0, 0, -1, 1],
  ]);
}

/** Chains of every kind, each with a part of about n states whose LU fills in. n is a multiple of 20. */
export const CHAINS: Record<string, (n: number) => Sketch> = {
  random: (n) => new Sketch(n).core([0, n]),
  "two successors": (n) => new Sketch(n).scatter([0, n], [0, n], { least: 2, most: 2 }),
  "sticky states": (n) => {
    const sketch = new Sketch(n).core([0, n]);
    return repeat(sketch, n, (s) => sketch.arc(s, s, 10 ** (s % 9)));
  },
  "nearly deterministic": (n) =>
    new Sketch(n).scatter([0, n], [0, n], { least: 1, most: 1 }).scatter([0, n], [0, n], { weight: 1e-5 }),
  "one absorbing state": (n) => new Sketch(n + 1).core([0, n]).ring([0, n]).arc(5, n, 1),
  "a leak of 1e-12": (n) => new Sketch(n + 1).core([0, n]).ring([0, n]).arc(5, n, 1e-12),
  bipartite: (n) => new Sketch(n).scatter([0, n / 2], [n / 2, n / 2]).scatter([n / 2, n / 2], [0, n / 2]),
  "period 20": (n) => {
    const [sketch, m] = [new Sketch(n), n / 20];
    return repeat(sketch, 20, (k) => sketch.scatter([k * m, m], [((k + 1) % 20) * m, m]));
  },
  "two clusters joined by 1e-6": (n) => {
    const sketch = new Sketch(n);
    return repeat(sketch, 2, (k) => sketch.core([(k * n) / 2, n / 2]).ring([(k * n) / 2, n / 2])).join(
      0,
      n - 1,
      1e-6,
    );
  },
  "a ring of clusters": (n) => {
    const [sketch, m] = [new Sketch(n), n / 10];
    return repeat(sketch, 10, (k) =>
      sketch
        .core([k * m, m])
        .ring([k * m, m])
        .arc(k * m, ((k + 1) % 10) * m + 1, 10 ** -k),
    );
  },
  "a core that drains into many classes": (n) =>
    new Sketch(2 * n)
      .core([0, n])
      .scatter([0, n], [n, n], { least: 0, most: 1, weight: 0.01 })
      .scatter([n, n / 2], [n + n / 2, n / 2], { least: 0, most: 1 }),
  "cores in series above two classes": (n) => {
    const [sketch, m] = [new Sketch(n + 3), n / 4];
    repeat(sketch, 4, (k) => sketch.core([k * m, m]).ring([k * m, m]));
    return sketch
      .arc(0, n, 1)
      .arc(n, m, 1)
      .arc(m, n + 1, 1e-3)
      .arc(n + 1, 2 * m, 1)
      .arc(m + 1, 3 * m, 1e-3)
      .arc(n + 2, 0, 1);
  },
  "a core with a long path": (n) => new Sketch(2 * n).core([0, n]).ring([0, n]).path([n, n]).join(0, n),
  "a core with a queue that drifts away": (n) =>
    new Sketch(n + 200).core([0, n]).ring([0, n]).path([n, 200], 1.1, 1).join(0, n),
  "a core with a long cycle": (n) => new Sketch(2 * n).core([0, n]).ring([0, 2 * n]),
  "three queues in series": (n) => queuesInSeries(n, 0.8),
  "three queues that overflow": (n) => queuesInSeries(n, 3),
  "three queues with two ways out": (n) => {
    const size = Math.round(Math.cbrt(n)) ** 3;
    return queuesInSeries(n, 0.8, 2)
      .arc(0, size, 1)
      .arc(size - 1, size + 1, 1);
  },
  "a hypercube with rare failures": (n) => {
    const parts = Math.round(Math.log2(n));
    const sketch = new Sketch(2 ** parts);
    return repeat(sketch, 2 ** parts, (s) => {
      sketch.arc(s, s & (s - 1), 1);
      repeat(sketch, parts, (k) => sketch.arc(s, s | (1 << k), 1e-5 * (1 + k)));
    });
  },
  "a core with a grid": (n) => {
    const side = Math.round(Math.sqrt(n));
    return new Sketch(n + side * side).core([0, n]).ring([0, n]).grid(n, side).join(0, n);
  },
};

/**
 * The Poisson solver for chains whose LU fills in. It first sweeps the whole chain, which is enough if that
 * mixes fast. Once the sweeps stall, it uses the `Decomposition` for all further solves.
 *
 * What it returns has a residual within the slack or at the level of rounding. Failing that it throws.
 */
import { maxAbs } from "../../../../support/arrays.js";
import type { Tick } from "../../../../support/run.js";
import { Chain, type MarkovChain } from "../../../chain/chain.js";
import type { Tables } from "../../../model/tables.js";
import type { PoissonSolution, PolicySolver } from "../policy-solver.js";
import { heaviestStates } from "../regeneration.js";
import type { Counters } from "../sparse-lu.js";
import { LuAttempts } from "./component-solver.js";
import { Decomposition } from "./decomposition.js";
import { StallDetector, Sweeper, type Guess, type Iterate } from "./sweeper.js";
import { roughVisits } from "./visits.js";

/** Sweeps are given up when so many do not halve the moves. */
const PATIENCE = 8;
/** Shares of the largest numbers: moves this short end the sweeps, or at least excuse a stall. */
const FLOOR = 8 * Number.EPSILON;
const NEAR_FLOOR = 64 * Number.EPSILON;
/** Values this many times b show slow mixing, and their rounding could hide more of it. */
const MAX_GROWTH = 1e4;
/** Shares of b that are well within the tolerances of pricing in doubles: for the rewards, and for later steps. */
const WITHOUT_PROOF = { rewards: 1e-13, later: 1e-10 };
/** A right side further than this factor from 1 is scaled. */
const SAFE_SCALE = 1e100;

/** What the solvers of a sequence of chains share. */
export class SweepState {
  /** The latest iterate for the rewards of a policy, from which the next policy's evaluation goes on. */
  latest: Guess | undefined;
  /** If false, the steps of a policy's expansion are swept only as far as `WITHOUT_PROOF` asks. */
  forProof = true;
  #sweeper: Sweeper | undefined;

  constructor(
    private readonly tables: Tables,
    private readonly tick: Tick,
  ) {}

  get sweeper(): Sweeper {
    return (this.#sweeper ??= new Sweeper(this.tables, this.tick));
  }
}

export class IterativeSolver implements PolicySolver {
  #decomposition: Decomposition | undefined;
  private sweepable: boolean;
  /** The iterates that sweeps have left for the values that they returned. */
  private readonly sequels = new WeakMap<Float64Array, Iterate>();
  private tested = false;

  /** Only the chain of a policy is swept, and needs `shared`. */
  constructor(
    private readonly chain: MarkovChain,
    private readonly shared: SweepState | undefined,
    private readonly counters: Counters,
    private readonly attempts = new LuAttempts(),
  ) {
    this.sweepable = chain.classCount <= 1 && shared !== undefined;
  }

  /** False once every component has an LU. */
  get iterates(): boolean {
    return this.#decomposition?.iterates ?? true;
  }

  solve(b: Float64Array, slack = 0): PoissonSolution<Float64Array> {
    const scale = maxAbs(b);
    if (scale === 0 || !Number.isFinite(scale)) {
      const filled = () => new Float64Array(b.length).fill(scale === 0 ? 0 : NaN);
      return { gain: filled(), values: filled() };
    }
    if (scale > SAFE_SCALE || scale < 1 / SAFE_SCALE) return this.solveScaled(b, slack, scale);
    this.tested = true;
    const swept = this.sweepable ? this.bySweeps(b, slack, scale) : undefined;
    this.sweepable = swept !== undefined;
    return swept ?? this.decomposition.solve(b, slack);
  }

  references(): Int32Array {
    const { chain } = this;
    // Only a solve shows how the chain mixes, and so how to count its visits.
    if (!this.tested && this.sweepable)
      this.solve(
        new Float64Array(chain.size).map((_, s) => s / chain.size + 1),
        1e-6,
      );
    return this.sweepable
      ? heaviestStates(chain, roughVisits(chain, this.counters.tick))
      : this.decomposition.references();
  }

  private get decomposition(): Decomposition {
    return (this.#decomposition ??= new Decomposition(this.chain, this.counters, this.attempts));
  }

  private solveScaled(b: Float64Array, slack: number, scale: number): PoissonSolution<Float64Array> {
    const unit = 2 ** Math.min(1023, Math.floor(Math.log2(scale)));
    const { gain, values } = this.solve(
      b.map((value) => value / unit),
      slack / unit,
    );
    return { gain: gain.map((value) => value * unit), values: values.map((value) => value * unit) };
  }

  private bySweeps(b: Float64Array, slack: number, scale: number): PoissonSolution<Float64Array> | undefined {
    const { chain, shared } = this;
    if (!(chain instanceof Chain && shared)) return undefined;
    const { sweeper } = shared;
    const forRewards = isRewards(chain, b);
    const guess = forRewards ? shared.latest : this.sequels.get(b);
    const share = shared.forProof || !guess ? 0 : WITHOUT_PROOF[forRewards ? "rewards" : "later"];
    if (shared.latest === "held") shared.latest = undefined;
    sweeper.pose(chain.policy, chain.discount, b, guess);
    const iterate = converge(sweeper, Math.max(slack, share * scale), scale) ? sweeper.iterate() : undefined;
    if (forRewards) shared.latest = iterate;
    if (iterate === undefined) return undefined;
    const { shift, values, next } = iterate;
    if (next) this.sequels.set(values, next);
    return { gain: new Float64Array(b.length).fill(shift), values };
  }
}

function converge(sweeper: Sweeper, slack: number, scale: number): boolean {
  for (const detector = new StallDetector(PATIENCE); ;) {
    const movement = sweeper.sweep();
    const { distance, longest, largest } = movement;
    if (!(distance < Infinity && largest <= MAX_GROWTH * scale)) return false;
    // A residual is a mean of moves, less the change of the shift, which is no larger.
    if (longest <= Math.max(slack / 2, FLOOR * (scale + largest))) return true;
    if (detector.stalls(movement)) return longest <= NEAR_FLOOR * (scale + largest);
  }
}

function isRewards({ policy, tables: { reward } }: Chain, b: Float64Array): boolean {
  for (let s = 0; s < b.length; s++) if (b[s] !== reward[policy[s]]) return false;
  return true;
}

/**
 * Standard models of the field, at any size. `rows(size, add)` calls `add(state, action, next, probability, reward)` for
 * each transition, and `size` is roughly the number of states. A large model has about ten times the transitions of a usual one.
 */
import { lake, maze, pendulum } from "./grids.js";
import { joinAQueue, tandem, threeClasses } from "./queues.js";
import { computerRing, redundantParts } from "./repairs.js";
import { fishery, lostSales, pricing, savings, storage } from "./stocks.js";
import { busEngine, epidemic, gambler, luckyGambler, riverSwim, stopping } from "./walks.js";

export const FAMILIES = {
  tandem: { rows: tandem, usual: 10_000, large: 100_000 },
  jsq2: { rows: joinAQueue, usual: 10_000, large: 100_000 },
  queue3: { rows: threeClasses, usual: 10_000, large: 100_000 },
  lostsales: { rows: lostSales, usual: 2000, large: 10_000 },
  gambler: { rows: gambler, usual: 300, large: 1000 },
  gambler55: { rows: luckyGambler, usual: 300, large: 1000 },
  pricing: { rows: pricing, usual: 10_000, large: 100_000 },
  pendulum: { rows: pendulum, usual: 10_000, large: 100_000 },
  rust: { rows: busEngine, usual: 10_000, large: 100_000 },
  savings: { rows: savings, usual: 1000, large: 10_000 },
  storage: { rows: storage, usual: 10_000, large: 100_000 },
  sis: { rows: epidemic, usual: 1000, large: 10_000 },
  sysadmin: { rows: computerRing, usual: 2048, large: 16_384 },
  maze: { rows: maze, usual: 10_000, large: 100_000 },
  lake: { rows: lake, usual: 10_000, large: 100_000 },
  riverswim: { rows: riverSwim, usual: 10_000, large: 100_000 },
  stopping: { rows: stopping, usual: 10_000, large: 100_000 },
  parts: { rows: redundantParts, usual: 256, large: 2048 },
  fishery: { rows: fishery, usual: 1000, large: 10_000 },
};

/** The model of a family. `builder` is a new `MdpBuilder`, from the source in tests and from the build in benchmarks. */
export function familyModel(name, size, builder) {
  FAMILIES[name].rows(size, (state, action, next, probability, reward) =>
    builder.add(state, action, next, probability, reward),
  );
  return builder.build();
}

/**
 * The fan-in and fan-out factorizations, with supernodes for columns. Each worker assembles the panels that it owns.
 */
import { groupByKey, tabulate } from "../../support/arrays.js";
import type { Analysis } from "../cholesky/analysis.js";
import { ABSORB, AGGREGATE, ASSEMBLE, CLEAR, FINISH, FOCUS, UPDATE } from "./engine/codes.js";
import type { Mapping } from "./mapping.js";
import { Script } from "./script.js";
import { STREAMED, type WorkEstimates } from "./work.js";

export const FACTOR_SCRIPTS = { "fan-in": fanIn, "fan-out": fanOut };

/**
 * Each worker sums the updates from its own supernodes to a target, and sends that one aggregate to the target's
 * owner. All that comes from its branches it sums before it first waits.
 */
function fanIn(
  analysis: Analysis,
  { workers, owner, branches, trunk }: Mapping,
  work: WorkEstimates,
): Script {
  const { panelStart, updateStart, updateSource } = analysis;
  const script = new Script(workers);
  const inTrunk = new Uint8Array(owner.length);
  for (const s of trunk) inTrunk[s] = 1;
  const sizeOf = (s: number) => panelStart[s + 1] - panelStart[s];
  /** For each target, where each other worker keeps its aggregate. */
  const aggregates = new Map(Array.from(trunk, (s) => [s, new Map<number, number>()]));

  const aggregateOf = (worker: number, s: number): number => {
    const places = aggregates.get(s)!;
    if (!places.has(worker)) {
      places.set(worker, script.reserve(sizeOf(s)));
      script.lanes[worker].step(sizeOf(s), CLEAR, s, places.get(worker));
    }
    return places.get(worker)!;
  };
  const focused = new Int32Array(workers).fill(-1);
  const laneOn = (worker: number, s: number) => {
    if (focused[worker] !== s) script.lanes[worker].step(0, FOCUS, s);
    focused[worker] = s;
    return script.lanes[worker];
  };
  const sumUpdates = (s: number, fromTrunk: 0 | 1) => {
    for (let u = updateStart[s]; u < updateStart[s + 1]; u++) {
      if (inTrunk[updateSource[u]] !== fromTrunk) continue;
      const worker = owner[updateSource[u]];
      if (worker === owner[s]) laneOn(worker, s).step(work.update[u], UPDATE, s, u);
      else laneOn(worker, s).step(work.update[u], AGGREGATE, s, u, aggregateOf(worker, s));
    }
  };

  for (const s of [...branches, ...trunk]) {
    laneOn(owner[s], s).step(work.assemble[s], ASSEMBLE, s);
    sumUpdates(s, 0);
    if (!inTrunk[s]) script.lanes[owner[s]].step(work.finish[s], FINISH, s);
  }
  for (const s of trunk) {
    const lane = script.lanes[owner[s]];
    sumUpdates(s, 1);
    for (const [worker, at] of aggregates.get(s)!) {
      lane.receive(script.lanes[worker].send());
      lane.step(STREAMED * sizeOf(s), ABSORB, s, at);
    }
    lane.step(work.finish[s], FINISH, s);
  }
  return script;
}

/** Each finished supernode is sent to the owners of all that it updates, and they apply it. */
function fanOut(
  analysis: Analysis,
  { workers, owner, branches, trunk }: Mapping,
  work: WorkEstimates,
): Script {
  const { supernodes, rowStart, updateStart, updateSource } = analysis;
  const script = new Script(workers);
  const target = new Int32Array(updateSource.length);
  for (let s = 0; s < supernodes; s++) target.fill(s, updateStart[s], updateStart[s + 1]);
  const bySource = groupByKey(updateSource, supernodes);
  const updatesFrom = (s: number) => bySource.order.subarray(bySource.start[s], bySource.start[s + 1]);
  const messages = tabulate(supernodes, () => new Map<number, number>());

  const apply = (u: number) => {
    const s = target[u];
    script.lanes[owner[s]].step(STREAMED * (rowStart[s + 1] - rowStart[s]), FOCUS, s);
    script.lanes[owner[s]].step(work.update[u], UPDATE, s, u);
  };
  const finishAndSend = (s: number) => {
    const lane = script.lanes[owner[s]];
    lane.step(work.finish[s], FINISH, s);
    for (const worker of new Set(updatesFrom(s).map((u) => owner[target[u]])))
      if (worker !== owner[s]) messages[s].set(worker, lane.send());
    for (const u of updatesFrom(s)) if (owner[target[u]] === owner[s]) apply(u);
  };
  const receiveAndApply = (s: number) => {
    for (const [worker, message] of messages[s]) script.lanes[worker].receive(message);
    for (const u of updatesFrom(s)) if (owner[target[u]] !== owner[s]) apply(u);
  };

  owner.forEach((worker, s) => {
    script.lanes[worker].step(0, FOCUS, s);
    script.lanes[worker].step(work.assemble[s], ASSEMBLE, s);
  });
  branches.forEach(finishAndSend);
  branches.forEach(receiveAndApply);
  for (const s of trunk) {
    finishAndSend(s);
    receiveAndApply(s);
  }
  return script;
}

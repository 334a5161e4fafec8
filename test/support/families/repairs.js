/** Systems of parts that fail and are repaired one at a time. A state has a bit for each part. */
import { range } from "./common.js";

const hasBit = (state, bit) => ((state >> bit) & 1) === 1;

/** In a ring of computers, one fails sooner when its neighbour is down. A set bit is a computer that runs. */
export function computerRing(size, add) {
  const computers = range(0, Math.round(Math.log2(size)) - 1);
  for (const state of range(0, 2 ** computers.length - 1)) {
    const running = computers.filter((k) => hasBit(state, k));
    const down = computers.filter((k) => !hasBit(state, k));
    for (const restarted of down.length > 0 ? down : [0]) {
      let thousandthsLeft = 700;
      for (const k of running) {
        const thousandths = hasBit(state, (k + 1) % computers.length) ? 10 : 30;
        thousandthsLeft -= thousandths;
        add(state, restarted, state ^ (1 << k), thousandths / 1000, running.length);
      }
      add(state, restarted, state | (1 << restarted), 0.3, running.length);
      add(state, restarted, state, thousandthsLeft / 1000, running.length);
    }
  }
}

/** Redundant parts fail very rarely, and the system is lost for good once all are down. A set bit is a broken part. */
export function redundantParts(size, add) {
  const parts = range(0, Math.round(Math.log2(size)) - 1);
  const lost = 2 ** parts.length - 1;
  for (const state of range(0, lost - 1)) {
    const broken = parts.filter((k) => hasBit(state, k));
    const reward = broken.reduce((sum, k) => sum - (1 + (k % 3)), 0);
    for (const repaired of broken.length > 0 ? broken : [0]) {
      let stay = 1;
      const flip = (part, chance) => {
        stay -= chance;
        add(state, repaired, state ^ (1 << part), chance, reward);
      };
      for (const k of parts) if (!hasBit(state, k)) flip(k, 1e-5 * (1 + k));
      if (broken.length > 0) flip(repaired, 0.1 + 0.02 * repaired);
      add(state, repaired, state, stay, reward);
    }
  }
  add(lost, 0, lost, 1, -1000);
}

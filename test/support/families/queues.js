/** Queues in discrete time with finite buffers. A state lists their lengths, and each waiting job costs. */
import { clamp, range, rounded } from "./common.js";

/** Two queues in series share one server, which works at either. */
export function tandem(size, add) {
  const buffer = Math.round(Math.sqrt(size)) - 1;
  for (const first of range(0, buffer)) {
    for (const second of range(0, buffer)) {
      const state = `${first}_${second}`;
      const reward = -(first + 2 * second);
      const serve = (station, served, chance, idleChance) => {
        add(state, station, `${Math.min(buffer, first + 1)}_${second}`, 0.2, reward);
        add(state, station, served, chance, reward);
        add(state, station, state, idleChance, reward);
      };
      serve(1, first > 0 && second < buffer ? `${first - 1}_${second + 1}` : state, 0.45, 0.35);
      serve(2, second > 0 ? `${first}_${second - 1}` : state, 0.5, 0.3);
    }
  }
}

/** Each arrival joins one of two identical queues, so symmetry makes many ties. */
export function joinAQueue(size, add) {
  const buffer = Math.round(Math.sqrt(size)) - 1;
  const label = (left, right) => `${clamp(left, 0, buffer)}_${clamp(right, 0, buffer)}`;
  for (const left of range(0, buffer)) {
    for (const right of range(0, buffer)) {
      const state = label(left, right);
      const reward = -(left + right);
      for (const queue of [1, 2]) {
        add(state, queue, queue === 1 ? label(left + 1, right) : label(left, right + 1), 0.46, reward);
        add(state, queue, label(left - 1, right), 0.27, reward);
        add(state, queue, label(left, right - 1), 0.27, reward);
      }
    }
  }
}

/** One server picks among three classes of jobs, which differ in their arrivals, service and cost. */
export function threeClasses(size, add) {
  const buffer = Math.round(Math.cbrt(size)) - 1;
  const arrivals = [0.08, 0.1, 0.12];
  const services = [0.3, 0.4, 0.5];
  const addState = (lengths) => {
    const state = lengths.join("_");
    const reward = -(3 * lengths[0] + 2 * lengths[1] + lengths[2]);
    const changed = (kind, change) => lengths.with(kind, clamp(lengths[kind] + change, 0, buffer)).join("_");
    services.forEach((service, served) => {
      arrivals.forEach((arrival, kind) => add(state, served, changed(kind, 1), arrival, reward));
      add(state, served, changed(served, -1), service, reward);
      add(state, served, state, rounded(0.7 - service, 2), reward);
    });
  };
  const lengths = range(0, buffer);
  for (const first of lengths)
    for (const second of lengths) for (const third of lengths) addState([first, second, third]);
}

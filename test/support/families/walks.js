/** Walks on a line. */
import { range, rounded } from "./common.js";

/** The gambler of Sutton and Barto's "Reinforcement Learning", who stakes any amount to reach a goal. */
export function gambler(goal, add, win = 0.4) {
  for (const capital of range(1, goal - 1)) {
    for (const stake of range(1, Math.min(capital, goal - capital))) {
      add(capital, stake, capital + stake, win, capital + stake === goal ? 1 : 0);
      add(capital, stake, capital - stake, rounded(1 - win, 2), 0);
    }
  }
  add(0, "end", 0, 1, 0);
  add(goal, "end", goal, 1, 0);
}

/** The same gambler with the odds in favour, for whom small stakes are best by very little. */
export function luckyGambler(goal, add) {
  gambler(goal, add, 0.55);
}

/** A bus engine is kept or replaced as its mileage grows, after Rust's "Optimal Replacement of GMC Bus Engines". */
export function busEngine(size, add) {
  for (const mileage of range(0, size - 1)) {
    [0.3919, 0.5953, 0.0128].forEach((chance, driven) => {
      add(mileage, "keep", Math.min(size - 1, mileage + driven), chance, (-0.00229 * mileage * 90) / size);
      add(mileage, "replace", driven, chance, (-10.075 * size) / 90);
    });
  }
}

const MEASURES = [
  { name: "none", contacts: 3, cost: 0 },
  { name: "mask", contacts: 2, cost: 0.05 },
  { name: "lock", contacts: 1.3, cost: 0.4 },
];

/** An epidemic without immunity, which dies out for certain, but only after an astronomically long time. */
export function epidemic(people, add) {
  for (const ill of range(0, people)) {
    for (const { name, contacts, cost } of MEASURES) {
      const infection = (contacts * ill * (people - ill)) / people / people / 2;
      const recovery = ill / people / 2;
      const reward = -(ill / people + cost);
      if (infection > 0) add(ill, name, ill + 1, infection, reward);
      if (recovery > 0) add(ill, name, ill - 1, recovery, reward);
      add(ill, name, ill, 1 - infection - recovery, reward);
    }
  }
}

/** A swimmer drifts left to a small reward, or struggles right to a large one at the far end. */
export function riverSwim(size, add) {
  for (const place of range(0, size - 1)) {
    const [left, right] = [Math.max(0, place - 1), Math.min(size - 1, place + 1)];
    const reward = place === size - 1 ? 1 : 0;
    add(place, "L", left, 1, place === 0 ? 0.005 : 0);
    add(place, "R", right, 0.35, reward);
    add(place, "R", place, 0.6, reward);
    add(place, "R", left, 0.05, reward);
  }
}

/** An American put on a random walk is exercised, or held at a small cost. */
export function stopping(size, add) {
  const waiting = (-1 / size / size) * 20;
  for (const level of range(0, size - 1)) {
    const price = 100 * Math.exp(((level - size / 2) * 2) / size);
    add(level, "stop", "end", 1, Math.max(0, 100 - price));
    add(level, "wait", Math.min(size - 1, level + 1), 0.5, waiting);
    add(level, "wait", Math.max(0, level - 1), 0.5, waiting);
  }
  add("end", 0, "end", 1, 0);
}

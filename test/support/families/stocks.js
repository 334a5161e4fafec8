/** Stocks of goods, money, energy and fish. */
import { clamp, range, rounded } from "./common.js";

/** The Poisson chances of 0 to `last`, where `last` takes the whole tail. */
function poisson(mean, last) {
  const chances = [Math.exp(-mean)];
  for (let k = 1; k < last; k++) chances.push((chances[k - 1] * mean) / k);
  return [...chances, Math.max(0, 1 - chances.reduce((sum, chance) => sum + chance))];
}

/** An inventory with Poisson demand and lost sales, in which orders take three periods to come. */
export function lostSales(size, add) {
  const largestOrder = Math.max(2, Math.round(Math.cbrt(size / 2)) - 1);
  const capacity = 2 * largestOrder + 1;
  const demands = poisson(largestOrder / 2, largestOrder + 3);
  const orders = range(0, largestOrder);
  const addChoice = (stock, due, later, order) =>
    demands.forEach((chance, demand) => {
      const [left, lost] = [Math.max(0, stock - demand), Math.max(0, demand - stock)];
      const next = `${Math.min(capacity, left + due)}_${later}_${order}`;
      if (chance > 0) add(`${stock}_${due}_${later}`, order, next, chance, -(left + 9 * lost));
    });
  for (const stock of range(0, capacity)) {
    for (const due of orders)
      for (const later of orders) for (const order of orders) addChoice(stock, due, later, order);
  }
}

/** Seats are sold at one of five prices until a deadline, so no state comes twice. */
export function pricing(size, add) {
  const capacity = Math.round(Math.sqrt(size / 4));
  for (let time = 4 * capacity; time > 0; time--) {
    const next = (seats) => (time > 1 ? `${time - 1}_${seats}` : "end");
    for (const seats of range(0, capacity)) {
      for (const level of range(1, 5)) {
        const sale = seats > 0 ? rounded(0.6 - 0.1 * level, 1) : 0;
        if (sale > 0) add(`${time}_${seats}`, level, next(seats - 1), sale, 20 * level);
        add(`${time}_${seats}`, level, next(seats), rounded(1 - sale, 1), 0);
      }
    }
  }
  add("end", 0, "end", 1, 0);
}

/** A household with five levels of income and logarithmic utility picks its next savings among up to 200. */
export function savings(size, add) {
  const levels = size / 5;
  const wealth = (level) => (20 * level) / (levels - 1);
  const stride = Math.max(1, Math.round(levels / 1000));
  for (let level = 0; level < levels; level++) {
    [0.5, 0.75, 1, 1.3, 1.8].forEach((income, job) => {
      for (let saved = level - 100 * stride; saved < level + 100 * stride; saved += stride) {
        const consumed = wealth(level) + income - wealth(saved) / 1.001;
        if (saved < 0 || saved >= levels || consumed <= 0) continue;
        [0.1, 0.8, 0.1].forEach((chance, k) =>
          add(`${level}_${job}`, saved, `${saved}_${clamp(job + k - 1, 0, 4)}`, chance, Math.log(consumed)),
        );
      }
    });
  }
}

/** A battery buys and sells by the hour of the week at five levels of price, so every policy has period 168. */
export function storage(size, add) {
  const hours = 168;
  const charges = Math.max(2, Math.round(size / hours / 5));
  const addState = (hour, charge, level) => {
    const price = Math.round(50 + 20 * Math.sin((2 * Math.PI * hour) / 24) + 8 * (level - 2));
    for (const bought of range(Math.max(-2, 0 - charge), Math.min(2, charges - 1 - charge))) {
      const reward = rounded(-bought * price * (bought > 0 ? 1 : 0.9), 2);
      [0.2, 0.6, 0.2].forEach((chance, k) => {
        const next = `${(hour + 1) % hours}_${charge + bought}_${clamp(level + k - 1, 0, 4)}`;
        add(`${hour}_${charge}_${level}`, bought, next, chance, reward);
      });
    }
  };
  for (const hour of range(0, hours - 1)) {
    for (const charge of range(0, charges - 1))
      for (const level of range(0, 4)) addState(hour, charge, level);
  }
}

/** A share of a stock of fish is caught, the rest grows logistically with binomial noise, and extinction is final. */
export function fishery(size, add) {
  const noise = [1, 8, 28, 56, 70, 56, 28, 8, 1].map((ways) => ways / 256);
  for (const stock of range(1, size)) {
    for (const share of [0, 0.1, 0.2, 0.3, 0.5]) {
      const left = Math.round(stock * (1 - share));
      const mean = left + 0.8 * left * (1 - left / size);
      noise.forEach((chance, k) => {
        const next = Math.round(mean + ((k - 4) * Math.sqrt(mean + 1)) / 1.4);
        add(stock, share, clamp(next, 0, size), chance, stock - left);
      });
    }
  }
  add(0, 0, 0, 1, 0);
}

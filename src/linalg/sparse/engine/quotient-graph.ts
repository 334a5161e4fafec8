/**
 * The graph of a symmetric elimination, in which each clique is one "element", a list of variables, in place of its
 * edges. Variables with the same neighbours merge into one weighted supervariable, an element that lies within the
 * new one is absorbed, and a variable with no neighbour outside the new element goes with the pivot. Portable code.
 */
import { highestBit, ints, toInt, type int, type Ints } from "../../portable.js";
import { DegreeQueue } from "./degree-queue.js";
import { denseEntries, denseWork } from "./dense-cost.js";
import { enlarged, type Pattern } from "./pattern.js";

/** The end of a chain, and no pivot. */
const NONE: int = -1;

/** A node is a variable until it is the pivot, and an element from then on. */
export class QuotientGraph {
  readonly order: Ints;
  /** The number of nodes still to be eliminated. */
  remaining: int = 0;
  private ordered: int = 0;
  /** The entries of lists that have been read, and what an LU factorization in the order so far would take. */
  steps: int = 0;
  work: number = 0;
  entries: number = 0;

  /** Every node's list. A variable's holds its elements and then its variables; an element's, its variables. */
  private lists: Ints;
  private used: int;
  private capacity: int;
  private readonly first: Ints;
  private readonly firstVariable: Ints;
  private readonly end: Ints;

  /** The number of nodes that a variable stands for, negated while it is in the new element; 0 once it is gone. */
  private readonly weight: Ints;
  /** The nodes of a supervariable, as a ring. */
  private readonly nextTwin: Ints;
  /** For a variable, a bound on the weight of its neighbours. For an element, its weight, or 0 once absorbed. */
  private readonly degree: Ints;
  private readonly queue: DegreeQueue;

  /** The weight of an element's variables outside the new element, valid where `measuredAt` is the pivot. */
  private readonly outside: Ints;
  private readonly measuredAt: Ints;

  /** The variables of the new element, chained by a hash of their lists. */
  private readonly bucket: Ints;
  private readonly lastBucket: int;
  private readonly nextInBucket: Ints;
  private readonly hash: Ints;
  private readonly marked: Ints;
  private mark: int = 0;

  constructor(pattern: Pattern) {
    const size = pattern.size;
    const start = pattern.start;
    const target = pattern.target;
    const capacity = 3 * start[size] + 4 * size;
    const buckets = 2 << highestBit((size >> 2) | 1);
    this.order = ints(size);
    this.used = start[size];
    this.capacity = capacity;
    this.lists = enlarged(target, start[size], capacity);
    this.first = enlarged(start, size, size);
    this.firstVariable = enlarged(start, size, size);
    this.end = ints(size);
    this.weight = ints(size);
    this.nextTwin = ints(size);
    this.degree = ints(size);
    this.queue = new DegreeQueue(size);
    this.outside = ints(size);
    this.measuredAt = ints(size);
    this.bucket = ints(buckets);
    this.lastBucket = buckets - 1;
    this.nextInBucket = ints(size);
    this.hash = ints(size);
    this.marked = ints(size);
    this.measuredAt.fill(NONE, 0, size);
    this.bucket.fill(NONE, 0, buckets);
    for (let v = 0; v < size; v++) this.end[v] = start[v + 1];
    this.enqueueSparseNodes(size);
  }

  /** Eliminates a variable of least degree and all that go with it. Returns the weight of the clique left. */
  eliminateNext(): int {
    const pivot = this.queue.pop();
    this.retire(pivot);
    this.formElement(pivot);
    this.measureElements(pivot);
    let clique = 0;
    for (let at = this.first[pivot], end = this.end[pivot]; at < end; at++) {
      clique += this.updateVariable(this.lists[at], pivot);
    }
    this.mergeTwins(pivot);
    this.requeue(pivot, clique);
    return clique;
  }

  private enqueueSparseNodes(size: int): void {
    const first = this.first;
    const end = this.end;
    const weight = this.weight;
    const degree = this.degree;
    const lists = this.lists;
    const dense = toInt(Math.max(16, 10 * Math.sqrt(size)));
    for (let v = size - 1, last = size; v >= 0; v--) {
      if (end[v] - first[v] > dense) this.order[--last] = v;
      else weight[v] = 1;
    }
    for (let v = 0; v < size; v++) {
      if (weight[v] === 0) continue;
      for (let at = first[v]; at < end[v]; at++) degree[v] += weight[lists[at]];
      this.nextTwin[v] = v;
      this.queue.push(v, degree[v]);
      this.remaining++;
    }
  }

  /** Puts the nodes of a supervariable next in the order. */
  private retire(v: int): void {
    let twin = v;
    do {
      this.order[this.ordered++] = twin;
      this.remaining--;
      twin = this.nextTwin[twin];
    } while (twin !== v);
    this.weight[v] = 0;
  }

  /** Makes the pivot the element of all its neighbours, absorbing the elements it was in. */
  private formElement(pivot: int): void {
    const first = this.first;
    const firstVariable = this.firstVariable;
    const end = this.end;
    const begin = this.used;
    if (begin + this.degree[pivot] > this.capacity) {
      this.capacity = 2 * (begin + this.degree[pivot]);
      this.lists = enlarged(this.lists, begin, this.capacity);
    }
    for (let at = first[pivot]; at < firstVariable[pivot]; at++) {
      const element = this.lists[at];
      this.collect(first[element], end[element]);
      this.degree[element] = 0;
    }
    this.collect(firstVariable[pivot], end[pivot]);
    first[pivot] = begin;
    end[pivot] = this.used;
  }

  /** Adds to the new element the variables in a stretch of the lists that it lacks. */
  private collect(from: int, to: int): void {
    const lists = this.lists;
    const weight = this.weight;
    const queue = this.queue;
    let used = this.used;
    for (let at = from; at < to; at++) {
      const v = lists[at];
      if (weight[v] <= 0) continue;
      weight[v] = -weight[v];
      lists[used++] = v;
      queue.remove(v);
    }
    this.used = used;
  }

  /** Finds `outside` for every element that meets the new one. */
  private measureElements(pivot: int): void {
    const lists = this.lists;
    const first = this.first;
    const firstVariable = this.firstVariable;
    const weight = this.weight;
    const degree = this.degree;
    const outside = this.outside;
    const measuredAt = this.measuredAt;
    let steps = 0;
    for (let member = first[pivot], end = this.end[pivot]; member < end; member++) {
      const v = lists[member];
      const negatedWeight = weight[v];
      for (let at = first[v], to = firstVariable[v]; at < to; at++) {
        const element = lists[at];
        outside[element] =
          (measuredAt[element] === pivot ? outside[element] : degree[element]) + negatedWeight;
        measuredAt[element] = pivot;
      }
      steps += this.end[v] - first[v];
    }
    this.steps += steps;
  }

  /**
   * Rewrites the list of a variable of the new element without what that element covers, and bounds the weight
   * of its other neighbours. With none it is eliminated. Returns the weight that it keeps in the element.
   */
  private updateVariable(v: int, pivot: int): int {
    const lists = this.lists;
    const weight = this.weight;
    const outside = this.outside;
    const variables = this.firstVariable[v];
    let kept = this.first[v];
    let beyond = 0;
    let hash = 0;
    for (let at = kept; at < variables; at++) {
      const element = lists[at];
      // An absorbed element has weight 0, so that its measure is negative.
      if (outside[element] <= 0) continue;
      beyond += outside[element];
      hash = (hash + element) | 0;
      lists[kept++] = element;
    }
    const pivotAt = kept;
    for (let at = variables, end = this.end[v]; at < end; at++) {
      const neighbour = lists[at];
      if (weight[neighbour] <= 0) continue;
      beyond += weight[neighbour];
      hash = (hash + neighbour) | 0;
      lists[kept++] = neighbour;
    }
    if (beyond === 0) {
      this.retire(v);
      return 0;
    }
    // There is room: the list has lost the pivot as a variable, or an element that held the pivot.
    lists[kept] = lists[pivotAt];
    lists[pivotAt] = pivot;
    this.firstVariable[v] = pivotAt + 1;
    this.end[v] = kept + 1;
    if (beyond < this.degree[v]) this.degree[v] = beyond;
    hash &= this.lastBucket;
    this.hash[v] = hash;
    this.nextInBucket[v] = this.bucket[hash];
    this.bucket[hash] = v;
    return -weight[v];
  }

  /** Merges the variables of the new element whose lists are equal, and empties the buckets. */
  private mergeTwins(pivot: int): void {
    const lists = this.lists;
    const weight = this.weight;
    const bucket = this.bucket;
    const nextInBucket = this.nextInBucket;
    const hash = this.hash;
    for (let at = this.first[pivot], end = this.end[pivot]; at < end; at++) {
      const member = lists[at];
      if (weight[member] === 0) continue;
      for (let v = bucket[hash[member]]; v !== NONE && nextInBucket[v] !== NONE; v = nextInBucket[v]) {
        this.absorbTwinsOf(v);
      }
      bucket[hash[member]] = NONE;
    }
  }

  /** Merges into v the variables after it in its bucket that have the same list. */
  private absorbTwinsOf(v: int): void {
    const lists = this.lists;
    const first = this.first;
    const end = this.end;
    const weight = this.weight;
    const nextInBucket = this.nextInBucket;
    const nextTwin = this.nextTwin;
    const marked = this.marked;
    const mark = ++this.mark;
    for (let at = first[v]; at < end[v]; at++) marked[lists[at]] = mark;
    for (let before = v, other = nextInBucket[v]; other !== NONE; other = nextInBucket[other]) {
      let at = first[other];
      if (end[other] - at === end[v] - first[v]) {
        while (at < end[other] && marked[lists[at]] === mark) at++;
      }
      if (at < end[other]) {
        before = other;
        continue;
      }
      weight[v] += weight[other];
      weight[other] = 0;
      const after = nextTwin[v];
      nextTwin[v] = nextTwin[other];
      nextTwin[other] = after;
      nextInBucket[before] = nextInBucket[other];
    }
  }

  /** Gives the variables of the new element their degrees, and drops from it those that are gone. */
  private requeue(pivot: int, clique: int): void {
    const lists = this.lists;
    const weight = this.weight;
    const degree = this.degree;
    const queue = this.queue;
    const remaining = this.remaining;
    let kept = this.first[pivot];
    for (let at = kept, end = this.end[pivot]; at < end; at++) {
      const v = lists[at];
      if (weight[v] === 0) continue;
      weight[v] = -weight[v];
      degree[v] = (degree[v] + clique < remaining ? degree[v] + clique : remaining) - weight[v];
      queue.push(v, degree[v]);
      lists[kept++] = v;
    }
    this.end[pivot] = kept;
    this.used = kept;
    degree[pivot] = clique;
  }
}

export function newQuotientGraph(pattern: Pattern): QuotientGraph {
  return new QuotientGraph(pattern);
}

/** Goes on for about so many steps. Returns the number of nodes left, or -1 once the limits are passed. */
export function orderSome(graph: QuotientGraph, steps: int, maxWork: number, maxEntries: number): int {
  graph.steps = 0;
  while (graph.remaining > 0 && graph.steps < steps) {
    const before = graph.remaining;
    const clique: number = graph.eliminateNext();
    graph.work += denseWork(before - graph.remaining, clique, clique);
    graph.entries += denseEntries(before - graph.remaining, clique, clique);
    // The clique has yet to be eliminated, and costs at least what a dense matrix of its size does.
    if (graph.work + denseWork(clique, 0, 0) > maxWork || graph.entries + clique * clique > maxEntries)
      return -1;
  }
  return graph.remaining;
}

export function orderOf(graph: QuotientGraph): Ints {
  return graph.order;
}

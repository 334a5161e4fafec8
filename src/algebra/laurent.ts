/**
 * Rational functions of t as Laurent series in 1/t, ordered by their first nonzero term. A term is computed
 * when it is first needed, and kept.
 *
 * A nonzero p/q starts at order deg q - deg p, which is at most deg q. So each series carries a bound on the
 * degree of its denominator, and is zero if it has no nonzero term through that order. The bounds add up under
 * arithmetic: finding a sign costs only the terms up to the first nonzero one, but proving that a long
 * expression is zero can take many.
 */
import type { OrderedField, Sign } from "./field.js";
import { fraction, fractions, type Fraction } from "./fraction.js";
import type { Polynomial } from "./polynomial.js";
import type { RationalFunction, LaurentTerm } from "./rational-function.js";

/** What is known of a series beforehand. Its numerator has degree at most their difference. */
interface LaurentBounds {
  /** No term of lower order is nonzero. */
  readonly firstOrder: number;
  /** The series is a quotient of polynomials whose denominator has at most this degree. */
  readonly denominatorDegree: number;
}

/** A series that another is computed from: the term of order k reads it through order k + lookahead. */
interface Operand {
  readonly series: Laurent;
  readonly lookahead: number;
}

export class Laurent implements LaurentBounds {
  readonly firstOrder: number;
  readonly denominatorDegree: number;
  private readonly terms: Fraction[] = [];

  /**
   * The series whose coefficient of t^-order is `term(order)`. That is called once for each order, rising from
   * `firstOrder`, and may read the earlier terms. Signs are right only if the bounds are true.
   */
  constructor(
    bounds: LaurentBounds,
    private readonly term: (order: number) => Fraction,
    private readonly operands: readonly Operand[] = [],
  ) {
    this.firstOrder = bounds.firstOrder;
    this.denominatorDegree = bounds.denominatorDegree;
  }

  static fromRationalFunction({ numerator, denominator }: RationalFunction): Laurent {
    return divide(fromPolynomial(numerator), fromPolynomial(denominator));
  }

  /** The coefficient of t^-order. */
  coefficient(order: number): Fraction {
    if (order < this.firstOrder) return fractions.zero;
    if (order >= this.nextOrder) this.extend(order);
    return this.terms[order - this.firstOrder];
  }

  /** The term that dominates for large t. Undefined for zero. */
  leadingTerm(): LaurentTerm | undefined {
    for (let order = this.firstOrder; order <= this.denominatorDegree; order++) {
      const coefficient = this.coefficient(order);
      if (!fractions.isZero(coefficient)) return { order, coefficient };
    }
    return undefined;
  }

  private get nextOrder(): number {
    return this.firstOrder + this.terms.length;
  }

  /** Computes terms through `order`, operands first, on its own stack so that expressions can be of any depth. */
  private extend(order: number): void {
    const pending: [Laurent, number][] = [[this, order]];
    while (pending.length > 0) {
      const [current, last] = pending[pending.length - 1];
      const behind = current.operands.find(({ series, lookahead }) => series.nextOrder <= last + lookahead);
      if (behind !== undefined) {
        pending.push([behind.series, last + behind.lookahead]);
      } else {
        while (current.nextOrder <= last) current.terms.push(current.term(current.nextOrder));
        pending.pop();
      }
    }
  }
}

function fromPolynomial(p: Polynomial): Laurent {
  return new Laurent({ firstOrder: 1 - p.length, denominatorDegree: 0 }, (order) =>
    order > 0 ? fractions.zero : fraction(p[-order]),
  );
}

function termwise(a: Laurent, b: Laurent, operation: "add" | "sub"): Laurent {
  return new Laurent(
    {
      firstOrder: Math.min(a.firstOrder, b.firstOrder),
      denominatorDegree: a.denominatorDegree + b.denominatorDegree,
    },
    (order) => fractions[operation](a.coefficient(order), b.coefficient(order)),
    [a, b].map((series) => ({ series, lookahead: 0 })),
  );
}

/** The part of the term of a b at `order` that comes from the terms of a through `last`. */
function convolve(a: Laurent, b: Laurent, order: number, last: number): Fraction {
  let sum = fractions.zero;
  for (let k = a.firstOrder; k <= last; k++) {
    sum = fractions.add(sum, fractions.mul(a.coefficient(k), b.coefficient(order - k)));
  }
  return sum;
}

function multiply(a: Laurent, b: Laurent): Laurent {
  return new Laurent(
    { firstOrder: a.firstOrder + b.firstOrder, denominatorDegree: a.denominatorDegree + b.denominatorDegree },
    (order) => convolve(a, b, order, order - b.firstOrder),
    [
      { series: a, lookahead: -b.firstOrder },
      { series: b, lookahead: -a.firstOrder },
    ],
  );
}

function divide(a: Laurent, b: Laurent): Laurent {
  const lead = b.leadingTerm();
  if (lead === undefined) throw new RangeError("division by the zero series");
  const firstOrder = a.firstOrder - lead.order;
  // The numerator of b, of degree at most b.denominatorDegree - lead.order, joins the denominator of a.
  const quotient: Laurent = new Laurent(
    { firstOrder, denominatorDegree: a.denominatorDegree + b.denominatorDegree - lead.order },
    (order) => {
      const known = convolve(quotient, b, order + lead.order, order - 1);
      return fractions.div(fractions.sub(a.coefficient(order + lead.order), known), lead.coefficient);
    },
    [
      { series: a, lookahead: lead.order },
      { series: b, lookahead: lead.order - firstOrder },
    ],
  );
  return quotient;
}

function sign(a: Laurent): Sign {
  return fractions.sign(a.leadingTerm()?.coefficient ?? fractions.zero);
}

export const laurentSeries: OrderedField<Laurent> = {
  zero: fromPolynomial([]),
  one: fromPolynomial([1n]),
  add: (a, b) => termwise(a, b, "add"),
  sub: (a, b) => termwise(a, b, "sub"),
  mul: multiply,
  div: divide,
  neg: (a) => termwise(laurentSeries.zero, a, "sub"),
  isZero: (a) => a.leadingTerm() === undefined,
  sign,
  compare: (a, b) => (a === b ? 0 : sign(termwise(a, b, "sub"))),
};

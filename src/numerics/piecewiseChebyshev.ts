import { lastBelow } from "./sequences";

// Several functions at once as Chebyshev series on shared panels (Trefethen, Approximation Theory and Approximation
// Practice, 2013). A panel is halved until its last coefficients are small.

const TERMS = 13;
/** The nodes of the first kind lie inside the panel, so a function may jump at its ends. */
const ANGLES = Array.from({ length: TERMS }, (_, j) => (Math.PI * (j + 0.5)) / TERMS);
const COSINES = ANGLES.map((_, k) => ANGLES.map((angle) => ((k === 0 ? 1 : 2) * Math.cos(k * angle)) / TERMS));

/** Clenshaw's recurrence. */
function seriesAt(terms: Float64Array, x: number): number {
  let next = 0;
  let after = 0;
  for (let k = terms.length - 1; k > 0; k--) {
    const term = terms[k] + 2 * x * next - after;
    after = next;
    next = term;
  }
  return terms[0] + x * next - after;
}

/** The series of the integral over a panel of this width, starting from `before`. */
function antiderivative(terms: Float64Array, width: number, before: number): Float64Array {
  const result = new Float64Array(terms.length + 1);
  for (let k = 1; k <= terms.length; k++)
    result[k] = (((k === 1 ? 2 : 1) * terms[k - 1] - (terms[k + 1] ?? 0)) * width) / (4 * k);
  result[0] = before - seriesAt(result, -1);
  return result;
}

/** A function that is 0 up to its first edge and constant after its last. At an edge it takes its value from the left. */
export class PiecewiseChebyshev {
  private readonly integrals: Float64Array[] = [];

  constructor(
    private readonly edges: number[],
    private readonly panels: Float64Array[],
  ) {
    panels.forEach((terms, i) => {
      this.integrals.push(
        antiderivative(terms, edges[i + 1] - edges[i], i === 0 ? 0 : seriesAt(this.integrals[i - 1], 1)),
      );
    });
  }

  at(x: number): number {
    return this.evaluate(this.panels, x);
  }

  /** The integral up to x. */
  area(x: number): number {
    const beyond = x - this.edges[this.edges.length - 1];
    return this.evaluate(this.integrals, x) + (beyond > 0 ? beyond * this.at(x) : 0);
  }

  private evaluate(panels: Float64Array[], x: number): number {
    const i = Math.min(lastBelow(this.edges, x), panels.length - 1);
    if (i < 0) return 0;
    return seriesAt(panels[i], Math.min((2 * (x - this.edges[i])) / (this.edges[i + 1] - this.edges[i]) - 1, 1));
  }
}

/** Fits `count` functions between rising edges. `allowed` gives the error that each may have on a panel. */
export function fitPiecewise(
  f: (x: number) => number[],
  count: number,
  given: number[],
  allowed: (from: number, to: number) => number[],
): PiecewiseChebyshev[] {
  const edges = given.slice(0, 1);
  const panels = Array.from({ length: count }, (): Float64Array[] => []);
  const fit = (from: number, to: number): void => {
    const values = ANGLES.map((angle) => f((from + to) / 2 + ((to - from) / 2) * Math.cos(angle)));
    const series = panels.map((_, i) =>
      Float64Array.from(COSINES, (cosines) => cosines.reduce((total, cosine, j) => total + cosine * values[j][i], 0)),
    );
    const most = allowed(from, to);
    const isGood = series.every((terms, i) => Math.abs(terms[TERMS - 1]) + Math.abs(terms[TERMS - 2]) <= most[i]);
    if (!isGood && to - from > 1e-9 * to) {
      fit(from, (from + to) / 2);
      return fit((from + to) / 2, to);
    }
    edges.push(to);
    series.forEach((terms, i) => panels[i].push(terms));
  };
  for (let i = 1; i < given.length; i++) fit(given[i - 1], given[i]);
  return panels.map((each) => new PiecewiseChebyshev(edges, each));
}

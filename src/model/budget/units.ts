import { gaussLegendre } from "../../numerics/gaussLegendre";
import type { Curve, Stream, StudyEvent, Weight } from "../flows";
import { type Budget, type CostLine, type Milestone, MILESTONES } from "./costLine";

// Every driver as a sum of terms over the engines' streams of events. Nothing else knows what a driver means.

/** Each event of a stream, `shift` months on, brings `factor` units at once (a lump) or each month from then (a ramp). */
export interface Term {
  stream: Stream;
  kind: "lump" | "ramp";
  shift: number;
  factor: number;
  /** A ramp that would begin earlier begins then. */
  notBefore?: number;
  /** It is one of many that stand for a span, so its own timing need not be exact. */
  isNode?: boolean;
}

/** Follow-up is integrated by the two-point Gauss rule, on pieces of at most this many months. */
const [GAUSS, PIECE] = [gaussLegendre(2), 1];

export function timingOf({ followUp, closeOut }: Budget, milestone: Milestone): { event: StudyEvent; shift: number } {
  if (milestone === "last visit") return { event: "last patient", shift: followUp };
  return milestone === "end" ? { event: "last patient", shift: followUp + closeOut } : { event: milestone, shift: 0 };
}

/** The share of patients still there so many months after enrolment. */
const staying = ({ followUp, dropout }: Budget, months: number): number =>
  followUp > 0 ? (1 - dropout) ** Math.min(months / followUp, 1) : 1;

/** A span is a ramp up where it begins and a ramp down where it ends. It must not begin after it has ended. */
function span(from: Term, to: Term, until: StudyEvent): Term[] {
  const down = { ...to, factor: -to.factor };
  const overshoot = from.shift - to.shift;
  if (overshoot <= 0) return [from, down];
  if (from.stream.event === until) return [];
  if (from.stream.event === "start") return [from, { ...down, notBefore: from.shift }];
  return [{ ...from, shift: to.shift, stream: { ...from.stream, deferred: { by: overshoot, until } } }, down];
}

export function termsOf(budget: Budget, line: CostLine, weight: Weight = "one"): Term[] {
  const { per, after, every } = line;
  const lump = (event: Stream["event"], shift = after, factor = 1, by = weight): Term => ({
    stream: { event, weight: by },
    kind: "lump",
    shift,
    factor,
  });
  const ramp = (event: Stream["event"], shift: number): Term => ({ ...lump(event, shift, 1 / every), kind: "ramp" });
  const from = timingOf(budget, line.from ?? "start");
  switch (per) {
    case "study":
      return [lump(from.event, from.shift + after)];
    case "month": {
      const to = timingOf(budget, line.to ?? "end");
      if (MILESTONES.indexOf(from.event) > MILESTONES.indexOf(to.event)) return [];
      return span(ramp(from.event, from.shift + after), ramp(to.event, to.shift), to.event);
    }
    case "country":
      return [lump("country")];
    case "site started":
      return [lump("started")];
    case "site opened":
      return [lump("opened")];
    case "site month":
      return span(
        ramp("opened", after),
        ramp("closed", timingOf(budget, line.to ?? "last visit").shift),
        "last patient",
      );
    case "site closed":
      return [lump("closed", budget.followUp + after)];
    case "screened":
      return [lump("enrolled"), lump("enrolled", after, 1, "failures")];
    case "screen failure":
      return [lump("enrolled", after, 1, "failures")];
    case "patient":
      return [lump("enrolled", after, staying(budget, after))];
    case "patient month": {
      const pieces = Math.max(Math.ceil((budget.followUp - after) / PIECE), 0);
      const length = (budget.followUp - after) / pieces;
      return Array.from({ length: pieces }).flatMap((_, piece) =>
        GAUSS.points.map((x, i) => {
          const months = after + (piece + x) * length;
          return {
            ...lump("enrolled", months, (GAUSS.weights[i] * length * staying(budget, months)) / every),
            isNode: true,
          };
        }),
      );
    }
  }
}

/** The terms of a line's cost at the start's prices, before overhead. */
export const pricedTerms = (budget: Budget, line: CostLine): Term[] =>
  typeof line.price === "string"
    ? termsOf(budget, line, line.price)
    : termsOf(budget, line).map((term) => ({ ...term, factor: term.factor * (line.price as number) }));

/** The expected units that have fallen due before a time, given the curve of each term. */
export function unitsBefore(terms: Term[], curves: Curve[], time: number): number {
  let units = 0;
  for (let i = 0; i < terms.length; i++) {
    const { kind, shift, factor, notBefore = 0 } = terms[i];
    const curve = curves[i];
    if (kind === "lump") units += factor * curve.at(time - shift);
    else if (time > notBefore) units += factor * (curve.area(time - shift) - curve.area(notBefore - shift));
  }
  return units;
}

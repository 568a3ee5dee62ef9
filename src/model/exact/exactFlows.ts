import { memo } from "../../numerics/memo";
import { fitPiecewise, type PiecewiseChebyshev } from "../../numerics/piecewiseChebyshev";
import { firstReaching } from "../../numerics/roots";
import { clamp, sortedSet, sum } from "../../numerics/sequences";
import { spend } from "../../numerics/workMeter";
import { delayLaw } from "../delay/delayLaw";
import { Curve, type Flows, isLocal, type Stream, streamKey, weightOf } from "../flows";
import { type Cohort, groupsUsed, meanFactor, type Process, processOf } from "../process";
import type { Mix, Study } from "../study";
import { firstPatientDistribution, firstSiteDistribution } from "./firstEvents";
import { activityAt, survival } from "./survival";
import { timeAt } from "./timeAxis";
import { abruptOpenings, courseOf, spanningEdges } from "./timeIntegral";

// A site opens at s if the others have not filled the trial by then, and recruits at t if the trial still runs. Both
// chances are smooth in time, so they are fitted once. The delay's own jumps and poles are left to its quadrature rule.

/** The error allowed in a fitted probability. It may be larger on a panel far shorter than the trial, in proportion. */
const [TOLERANCE, SHORT_PANEL] = [5e-7, 1 / 20];
/** With more abrupt openings than this each is slight, and halving finds those that matter. */
const MOST_ABRUPT = 24;

/** For a cohort: P(the other sites have filled the trial), and P(it is full) as an open site's patients see it. */
interface Filled {
  byOthers: PiecewiseChebyshev;
  forPatients: PiecewiseChebyshev;
}

function fitFilling(process: Process): { finish: PiecewiseChebyshev; cohorts: Filled[] } {
  const { cohorts, giveUp } = process;
  const course = courseOf(process);
  const span = spanningEdges(course).map((x) => Math.min(timeAt(course.axis, x), giveUp));
  const abrupt = sortedSet(abruptOpenings(cohorts)).filter((time) => time > span[0] && time < span[span.length - 1]);
  const laws = cohorts.map(({ delay }) => delayLaw(delay));
  const [finish, ...rest] = fitPiecewise(
    (time) => {
      const { running, exposures, withoutOne, recruiting } = activityAt(process, time, TOLERANCE / 100, true);
      // Before a site can open, the chance for its patients is taken as if it had just done so.
      const [others, enrolling] = [withoutOne(), recruiting(true)];
      return [running, ...exposures.flatMap((_, g) => [others[g], enrolling[g]])].map((p) => 1 - clamp(p, 0, 1));
    },
    1 + 2 * cohorts.length,
    sortedSet([...span, ...(abrupt.length <= MOST_ABRUPT ? abrupt : [])]),
    (from, to) => {
      const allowed = TOLERANCE / Math.min((to - from) / (SHORT_PANEL * Math.min(course.axis.scale, giveUp)), 1);
      return [
        allowed,
        ...laws.flatMap((law) => [allowed / law.survival(from * (1 - 1e-9)), allowed / (1 - law.survival(to))]),
      ];
    },
  );
  return { finish, cohorts: cohorts.map((_, g) => ({ byOthers: rest[2 * g], forPatients: rest[2 * g + 1] })) };
}

/** A milestone's curve. If it has not come when recruitment is given up, it is taken to come then. */
function milestoneCurve(edges: Float64Array, distribution: PiecewiseChebyshev): Curve {
  const curve = new Curve(edges);
  edges.forEach((time, k) => {
    curve.counts[k] = k === edges.length - 1 ? 1 : clamp(distribution.at(time), 0, 1);
    curve.areas[k] = distribution.area(time);
  });
  // A first event takes days, so a month's edges cannot place its quantiles.
  curve.reaches = (probability) => firstReaching((time) => distribution.at(time), probability, edges[edges.length - 1]);
  return curve;
}

type SiteCurves = Record<"opened" | "closed" | "enrolled", Curve>;

/** The curves of one site, by integrating by parts against the law F of its opening. */
function siteCurves(
  { delay, rate }: Cohort,
  { byOthers, forPatients }: Filled,
  finish: Curve,
  factor: number,
): SiteCurves {
  const { edges } = finish;
  const [opened, closed, enrolled] = [new Curve(edges), new Curve(edges), new Curve(edges)];
  const law = delayLaw(delay);
  const isFixed = law.earliest === law.latest;
  const running = (time: number): number => time - forPatients.area(time);
  // Running integrals against dF(s): of 1, s, the others' distribution Fo, s·Fo, Fo's integral, and `running`.
  let [mass, moment, late, lateMoment, lateArea, waited] = [0, 0, 0, 0, 0, 0];
  const [last, allOpen] = [edges.length - 1, (1 - (delay.neverOpen ?? 0)) * (1 - 1e-11)];
  for (let k = 1; k < last; k++) {
    const [from, time] = [edges[k - 1], edges[k]];
    if (from <= law.latest && time > law.earliest && mass < allOpen) {
      const { points, weights } = isFixed ? law.rule(law.earliest, law.earliest) : law.rule(from, time);
      spend(points.length);
      for (let i = 0; i < points.length; i++) {
        const s = points[i];
        const weight = weights[i];
        const filled = byOthers.at(s);
        mass += weight;
        moment += weight * s;
        late += weight * filled;
        lateMoment += weight * s * filled;
        lateArea += weight * byOthers.area(s);
        waited += weight * running(s);
      }
    }
    opened.counts[k] = mass - late;
    opened.areas[k] = time * (mass - late) - (moment - lateMoment);
    closed.counts[k] = finish.counts[k] - (1 - mass) * byOthers.at(time) - late;
    closed.areas[k] = finish.areas[k] - (1 - mass) * byOthers.area(time) - lateArea - (time * late - lateMoment);
    enrolled.counts[k] = rate * factor * (mass * running(time) - waited);
  }
  spend(last);
  for (const { counts, areas } of [opened, closed, enrolled])
    [counts[last], areas[last]] = [counts[last - 1], areas[last - 1]];
  closed.counts[last] = opened.total;
  return { opened, closed, enrolled };
}

/** The flows of a study that needs no simulation and has an end, to about 1e-7. None of the streams may be deferred. */
export function exactFlows(study: Study, mix: Mix, edges: Float64Array, streams: Stream[]): Flows {
  const process = processOf(study, mix);
  const filling = fitFilling(process);
  const finish = milestoneCurve(edges, filling.finish);
  const stillRuns = (time: number): number => (time < study.giveUp ? 1 - filling.finish.at(time) : 0);
  const local = memo<string, Curve>(() => new Curve(edges));
  const curveOf = (stream: Stream, country: number): Curve => local(`${streamKey(stream)} ${country}`);

  const sites = process.cohorts.map((cohort, i) =>
    siteCurves(cohort, filling.cohorts[i], finish, meanFactor(process.uncertainty)),
  );
  // In a trial that surely fills, the patients add up to the target but for the fit's error, which would show in a total.
  const enrolled = sum(sites.map((site, i) => site.enrolled.total * process.cohorts[i].sites));
  const scale = survival(process, study.giveUp) < 1e-8 ? study.patients / enrolled : 1;

  const firstStarts = new Map<number, number>();
  groupsUsed(mix).forEach((g, i) => {
    const group = study.groups[g];
    const { country, start } = group;
    firstStarts.set(country, Math.min(firstStarts.get(country) ?? Infinity, start));
    const site = sites[i];
    for (const stream of streams) {
      const amount = mix[g] * weightOf(group, stream.weight) * (stream.event === "enrolled" ? scale : 1);
      if (stream.event === "started") curveOf(stream, country).addAtom(start, amount * stillRuns(start));
      else if (stream.event in site) curveOf(stream, country).add(site[stream.event as keyof SiteCurves], amount);
    }
  });
  for (const [country, start] of firstStarts)
    curveOf({ event: "country", weight: "one" }, country).addAtom(start, stillRuns(start));

  const milestone = memo((event: Stream["event"]) => {
    if (event === "start") return new Curve(edges).addAtom(0, 1);
    if (event === "last patient") return finish;
    return milestoneCurve(edges, (event === "first site" ? firstSiteDistribution : firstPatientDistribution)(process));
  });
  const none = new Curve(edges);
  return (stream, country) =>
    !isLocal(stream) ? milestone(stream.event) : firstStarts.has(country) ? curveOf(stream, country) : none;
}

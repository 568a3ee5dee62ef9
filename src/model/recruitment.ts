import { lastBelow, sum } from "../numerics/sequences";
import { type Accrual, accrualBy } from "./exact/accrual";
import { expectedTime, monthsRunBy } from "./exact/expectedTime";
import { idleSites } from "./exact/idleSites";
import { countQuantile, finishProbability, finishQuantile } from "./exact/quantiles";
import { activityAt } from "./exact/survival";
import { type Curve, edgesFor, streamOf } from "./flows";
import { groupsUsed, processOf } from "./process";
import { simulate, type Simulation } from "./simulated/simulation";
import { type Mix, needsSimulation, type Study } from "./study";

/** What a study's sites do, from whichever engine can tell. T is the end of recruitment: full, or given up. */
export interface Recruitment {
  /** P(the trial is full by this time). */
  probability(time: number): number;
  /** Of T. */
  quantile(probability: number): number;
  meanTime(): number;
  /** E[min(T, time)] for each time, and last E[T]. */
  monthsBy(times: number[]): number[];
  /** By each time, and last over the whole trial. Its lists have an entry for every group. */
  accrualBy(times: number[], byPatients?: boolean): Accrual[];
  /** The expected sites that are open while the trial still recruits. */
  openSites(time: number): number;
  /** Of the patients by one of the checkpoints. */
  countQuantile(time: number, probability: number, isRough?: boolean): number;
  idleSites(): number;
}

export function exactRecruitment(study: Study, mix: Mix): Recruitment {
  const process = processOf(study, mix);
  const used = groupsUsed(mix);
  const byGroup = (byCohort: number[]): number[] => mix.map((_, g) => byCohort[used.indexOf(g)] ?? 0);
  return {
    probability: (time) => finishProbability(process, time),
    quantile: (probability) => finishQuantile(process, probability),
    meanTime: () => expectedTime(process),
    monthsBy: (times) => monthsRunBy(process, times),
    accrualBy: (times, byPatients) =>
      accrualBy(process, times, byPatients).map(({ months, siteMonths, patients }) => ({
        months,
        siteMonths: byGroup(siteMonths),
        patients: byGroup(patients),
      })),
    openSites: (time) =>
      time < study.giveUp
        ? sum(
            activityAt(process, time)
              .open()
              .map((p, i) => p * mix[used[i]]),
          )
        : 0,
    countQuantile: (time, probability, isRough) => countQuantile(process, time, probability, study.patients, isRough),
    idleSites: () => idleSites(process),
  };
}

/** E[min(X, time)], from the curve of an event X that comes once. */
export function meanUntil(curve: Curve, time = Infinity): number {
  const until = Math.min(time, curve.edges[curve.edges.length - 1]);
  return until - curve.area(until);
}

/** What a simulation must count for `simulatedRecruitment`. */
export const RECRUITMENT_STREAMS = (["last patient", "opened", "closed", "enrolled"] as const).map((event) =>
  streamOf(event),
);

/** A simulation counts by country, so its accrual is by group only where each group is a country. */
export function simulatedRecruitment(study: Study, simulation: Simulation, checkpoints: number[]): Recruitment {
  const { trials, finishes, flows, counts, idleSites: idle } = simulation;
  const finish = flows(streamOf("last patient"), 0);
  const last = finish.edges[finish.edges.length - 1];
  const byCountry = (value: (...curves: Curve[]) => number): number[] =>
    study.countries.map((_, c) => value(...RECRUITMENT_STREAMS.slice(1).map((stream) => flows(stream, c))));
  return {
    probability: (time) => (lastBelow(finishes, time * (1 + Number.EPSILON)) + 1) / trials,
    quantile: (probability) => finishes[Math.ceil(probability * trials) - 1] ?? study.giveUp,
    meanTime: () => meanUntil(finish),
    monthsBy: (times) => [...times, Infinity].map((time) => meanUntil(finish, time)),
    accrualBy: (times) =>
      [...times, Infinity].map((given) => {
        const time = Math.min(given, last);
        return {
          months: meanUntil(finish, time),
          siteMonths: byCountry((opened, closed) => opened.area(time) - closed.area(time)),
          patients: byCountry((_, __, enrolled) => enrolled.at(time)),
        };
      }),
    openSites: (time) =>
      time < study.giveUp ? sum(byCountry((opened, closed) => opened.at(time) - closed.at(time))) : 0,
    countQuantile: (time, probability) =>
      counts[checkpoints.indexOf(time)][Math.ceil(probability * trials) - 1] ?? study.patients,
    idleSites: () => idle,
  };
}

/** The recruitment of a study with no budget. */
export function recruitmentOf(study: Study, mix: Mix, checkpoints: number[] = []): Recruitment {
  if (!needsSimulation(study)) return exactRecruitment(study, mix);
  const edges = edgesFor(study.giveUp, [...checkpoints, study.deadline ?? 0]);
  return simulatedRecruitment(
    study,
    simulate(study, mix, { edges, streams: RECRUITMENT_STREAMS, checkpoints }),
    checkpoints,
  );
}

import { type Day, dayAfter, DAYS_PER_MONTH } from "../../input/calendar";
import { givenMix } from "../../input/study/readStudy";
import type { Tracking } from "../../input/study/withLog";
import { streamOf } from "../../model/flows";
import { countedAt, monthsOpen, patientsOf } from "../../model/log/history";
import { fitRate } from "../../model/log/rateFit";
import { reviewSites, talliesOf } from "../../model/log/siteReview";
import { quantileOf } from "../../model/simulated/simulation";
import { sum } from "../../numerics/sequences";
import { accountOf } from "../../tables/log/account";
import { ALL_SITES } from "../../tables/study/planTables";
import { trackedStudy, WorkedStudy } from "../../tables/study/worked";
import { type Question, workedOf } from "../advice";
import { outlookOf, totalled } from "../studyTasks";
import { type Gap, gapOf, type Standing } from "./gap";
import { type Export, progressIn } from "./reading";
import { type Baseline, type BaselineCountry, dayOfValue, overall, type Update, valueOn } from "./record";

/** So far, and in the end: as it is or is forecast, and as the baseline has it. */
export type Against = Record<"actual" | "due" | "final" | "planned", number>;
export type Counted = "patients" | "sites";

export interface WatchedSite {
  name: string;
  country: string;
  months: number;
  patients: number;
  concern: "No patient yet" | "Gone quiet" | "Slow";
}

/** A running trial against its baseline. */
export interface Tracked {
  update: Update;
  target: number;
  deadline?: Day;
  onTime?: number;
  filling: number;
  /** Of the last patient. The expected date is the one to set beside a baseline's. */
  finish: Record<"mean" | "p10" | "p90", Day>;
  total: Record<Counted, Against>;
  countries: ({ name: string } & Record<Counted, Against>)[];
  /** Of the sites opened, those that are only thought to be, since the log cannot show them. */
  unseen: number;
  /** The sites not yet open whose price for being started is in the cost so far. */
  paidAhead: number;
  gap: Gap;
  cost: Against & Record<"p10" | "p80" | "p90", number>;
  categories: ({ name: string } & Omit<Against, "due">)[];
  /** On the morning of the start, of each month and of the day after the log. */
  curve: ({ day: Day; low: number; high: number } & Record<Counted, number>)[];
  watched: WatchedSite[];
  account: string;
  notes: string[];
}

/** The plan as it stands, given the log, with no sites added. */
export function runningOf(question: Question, given: Export): WorkedStudy {
  const plan = workedOf(question);
  const { wantsBest } = plan.question;
  const mix = wantsBest ? plan.search().mix : givenMix(plan.question);
  return trackedStudy(new WorkedStudy({ ...plan.question, wantsBest: false, given: mix }), progressIn(given), mix);
}

function watchedSites({ log: { history }, progress: { plan, sites } }: Tracking): WatchedSite[] {
  const tallies = talliesOf(history);
  const verdicts = history.sites.some((site) => countedAt(site) > 0) ? reviewSites(history, fitRate(tallies)) : [];
  return sites
    .flatMap((site, i): WatchedSite[] => {
      const [patients, flag] = [patientsOf(site), verdicts[i]?.flag];
      const concern = patients === 0 ? "No patient yet" : flag === "Silent" ? "Gone quiet" : flag === "Slow" && "Slow";
      const country = plan.countries[plan.groups[site.group].country].name || (site.country ?? "");
      return concern && site.opens < 0 && site.closes > 0
        ? [{ name: site.name, country, months: monthsOpen(site), patients, concern }]
        : [];
    })
    .sort((a, b) => Math.sign(a.patients) - Math.sign(b.patients) || b.months - a.months);
}

export function track(question: Question, given: Export, baseline: Baseline): Tracked {
  const worked = runningOf(question, given);
  const tracking = worked.question.tracking as Tracking;
  const { log, progress, running } = tracking;
  const { plan, now } = progress;
  const { start, patients: target, deadline, report, days, schedule, countries, totals, notes } = outlookOf(worked);
  const projection = worked.chosen().projection();
  const due = (series: number[] = []): number => valueOn(baseline, series, log.asOf);

  /** A country of the plan, or with none all of them, against a part of the baseline. */
  const compared = (country?: number, part?: BaselineCountry): Record<Counted, Against> & { standing: Standing } => {
    const [sites, silent] = [progress.sites, running?.silent ?? []].map((all) =>
      all.filter(({ group }) => (country ?? plan.groups[group].country) === plan.groups[group].country),
    );
    const against = (actual: number, event: "enrolled" | "opened", series: number[] = []): Against => ({
      actual,
      due: due(series),
      final: projection.curve(streamOf(event), country).total,
      planned: series[series.length - 1] ?? 0,
    });
    const patients = against(sum(sites.map(patientsOf)), "enrolled", part?.patients);
    return {
      patients,
      sites: against(sites.filter(({ opens }) => opens < 0).length + silent.length, "opened", part?.opened),
      standing: {
        patients: patients.actual,
        siteMonths: sum([...sites, ...silent].map(monthsOpen)),
        failures: sum(sites.map(({ failures = 0 }) => failures)),
        due: { patients: patients.due, siteMonths: due(part?.siteMonths), screenFailure: part?.screenFailure ?? 0 },
      },
    };
  };
  const [planned, opened, siteMonths] = (["patients", "opened", "siteMonths"] as const).map((key) =>
    overall(baseline, key),
  );
  const screened = sum(baseline.countries.map((each) => Number(each.patients.at(-1)) / (1 - each.screenFailure)));
  const screenFailure = Number((1 - Number(planned.at(-1)) / screened).toFixed(6));
  const total = compared(undefined, { name: ALL_SITES, patients: planned, opened, siteMonths, screenFailure });
  const byCountry = countries.map(({ name }, c) => ({
    name,
    ...compared(
      c,
      baseline.countries.find((each) => each.name === name),
    ),
  }));
  const isComparable = baseline.countries.every(({ name }) => countries.some((each) => each.name === name));

  const spent = new Map(totalled(projection.lines.map((each) => [each.line.category, each.costBefore(now)])));
  const [forecast, budgeted] = [new Map(totals.category), new Map(baseline.categories)];
  const [soFar, ofSites] = [total.patients.actual, projection.curve(streamOf("opened"))];
  const dayAt = (probability: number): Day | undefined =>
    report.filling > probability ? dayAfter(start, projection.recruitment.quantile(probability)) : undefined;
  return {
    update: { asOf: log.asOf, patients: soFar, likely: dayAt(0.5), sure: dayAt(0.8), cost: report.cost.mean },
    target,
    deadline,
    onTime: report.onTime,
    filling: report.filling,
    finish: days["last patient"],
    total,
    countries: byCountry,
    unseen: running?.silent.length ?? 0,
    paidAhead: plan.budget.lines.some(({ per, price }) => per === "site started" && price !== 0)
      ? Math.max(Math.round(projection.curve(streamOf("started")).at(now)) - total.sites.actual, 0)
      : 0,
    gap: gapOf((isComparable ? byCountry : [total]).map(({ standing }) => standing)),
    cost: {
      actual: sum([...spent.values()]),
      due: due(baseline.costToDate),
      final: report.cost.mean,
      planned: baseline.cost.mean,
      p10: quantileOf(projection.simulation().costs, 0.1),
      p80: report.cost.p80,
      p90: report.cost.p90,
    },
    categories: [...new Set([...forecast.keys(), ...budgeted.keys()])].map((name) => ({
      name,
      actual: spent.get(name) ?? 0,
      final: forecast.get(name) ?? 0,
      planned: budgeted.get(name) ?? 0,
    })),
    curve: [
      { day: start, patients: 0, low: 0, high: 0, sites: 0 },
      { day: log.asOf + 1, patients: soFar, low: soFar, high: soFar, sites: total.sites.actual },
      ...schedule.flatMap(({ patients, patientsLow: low, patientsHigh: high }, i) => {
        const day = dayOfValue({ start }, i + 1);
        const isShown =
          day !== log.asOf + 1 && day < Math.max(days["last patient"].p90, baseline.finish.p80, deadline ?? 0) + 62;
        const time = (day - start) / DAYS_PER_MONTH;
        // The study opens its unseen sites only now, so as to pay nothing for their past.
        const unseen = time < now ? (running?.silent ?? []).filter(({ opens }) => now + opens < time).length : 0;
        return isShown ? [{ day, patients, low, high, sites: ofSites.at(time) + unseen }] : [];
      }),
    ].sort((a, b) => a.day - b.day),
    watched: watchedSites(tracking),
    account: accountOf(log),
    notes: [
      ...(isComparable
        ? []
        : ["The plan’s countries are no longer those of the baseline, so only the totals compare."]),
      ...notes.filter((note) => !/^The chance of meeting|^These \d+ sites are outside/.test(note)),
    ],
  };
}

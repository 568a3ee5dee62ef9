import { memo } from "../../numerics/memo";
import { AgePace } from "../pace";
import type { Level } from "./dynamics";
import { type Account, evidenceOf, type Prior, weighAccounts } from "./hyperparameters";
import type { Periods } from "./periods";
import { filterSites, type GammaPosterior } from "./siteFilter";

/** One weighted account, with what it believes today. Every forecast, with a plan or without, is a mixture of these. */
export interface Component extends Account {
  level: Level;
  /** Of a site with no record, and the variance of the logarithm of its mean. */
  prior: GammaPosterior;
  priorVariance: number;
  /** Of each site of the periods. */
  posteriors: GammaPosterior[];
}

export function componentsOf(periods: Periods, prior: Prior): Component[] {
  const accounts = weighAccounts(periods, prior);
  const evidenceAt = memo((fall: number) => evidenceOf(periods, prior, { fall, cv: accounts[0].cv }));
  return accounts.map((account) => {
    const evidence = evidenceAt(account.fall);
    const { level, posteriors } = filterSites(periods, evidence, account.dynamics);
    return { ...account, level, posteriors, prior: evidence.prior, priorVariance: evidence.variance };
  });
}

/** The months at full pace between two ages. A pace that has been rising is held where it is, not extrapolated. */
export function futureExposure(fall: number, rampUp = 0): (from: number, to: number) => number {
  const [age, level] = [fall, 0].map((each) => new AgePace({ rampUp, paceAfterYear: Math.exp(-each) }));
  if (fall < 0) return (from, to) => age.decay(from) * (level.cumulative(to) - level.cumulative(from));
  return (from, to) => age.cumulative(to) - age.cumulative(from);
}

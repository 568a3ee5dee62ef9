import { exactRecruitment } from "../../recruitment";
import type { Mix, SiteGroup, Study } from "../../study";

/** What an open site of this group costs a month, on average, with its patients. */
export const monthlySpend = ({ prices, rate }: SiteGroup): number => prices.upkeep + prices.patient * rate;

export const mixOnTime = (study: Study, mix: Mix): number | undefined =>
  study.deadline === undefined ? undefined : exactRecruitment(study, mix).probability(study.deadline);

export const mixMeetsConfidence = (study: Study, mix: Mix): boolean =>
  study.confidence === undefined || (mixOnTime(study, mix) ?? 1) >= study.confidence;

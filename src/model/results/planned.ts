import { once } from "../../numerics/memo";
import { type BudgetedStudy, Projection } from "../projection";
import type { Mix } from "../study";
import { ledgerOf, medianPatients, scheduleOf } from "./months";
import { byCountry, reportOn } from "./report";
import { swingsOf } from "./swings";

/** One mix of a study. Each of its results is worked out when first asked for, and once. */
export class Planned {
  readonly projection = once(() => new Projection(this.study, this.mix));
  readonly ledger = once(() => ledgerOf(this.study, this.projection()));
  readonly report = once(() => reportOn(this.study, this.projection(), this.ledger()));
  readonly schedule = once(() => scheduleOf(this.study, this.projection(), this.ledger()));
  readonly medians = once(() => medianPatients(this.study, this.projection(), this.schedule()));
  readonly countries = once(() => byCountry(this.study, this.projection(), this.ledger()));
  readonly swings = once(() => swingsOf(this.study, this.projection()));

  constructor(
    readonly study: BudgetedStudy,
    readonly mix: Mix,
  ) {}
}

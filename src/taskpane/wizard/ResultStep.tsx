import { Field, Slider } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { dayAfter } from "../../input/calendar";
import type { Outcome } from "../../model/outcome";
import type { Study } from "../../model/study";
import { clamp } from "../../numerics/sequences";
import type { Advice } from "../../planner/advice";
import type { Assumptions } from "../../planner/assumptions";
import { PLAN_TASKS } from "../../planner/planTasks";
import { CostChart } from "../charts/CostChart";
import { RecruitmentChart } from "../charts/RecruitmentChart";
import { TornadoChart } from "../charts/TornadoChart";
import { Awaited } from "../controls/Awaited";
import { Facts } from "../controls/Facts";
import { usePane } from "../state/pane";
import { useTask } from "../state/useTask";

interface Props {
  advice: Advice;
  pending: boolean;
  plan: Study;
  assumptions: Assumptions;
}

function Verdict({ advice: { best, near }, plan, assumptions }: Props): ReactNode {
  const { words } = usePane();
  const comparisons = useTask(PLAN_TASKS, "comparisonsFor", [plan, best.sites]);
  const months = (time: number): string => `${words.number(time, 1)} months`;
  const ignored = ({ sites, cost }: Outcome): string =>
    sites === best.sites
      ? "the same number"
      : `${words.count(sites, "site")}, ${cost < best.cost ? "too late" : `${words.roughMoney(cost - best.cost)} more`}`;
  return (
    <section>
      <p className="lead">
        Open <strong>{words.count(best.sites, "site")}</strong>. You can be {words.chance(assumptions.confidence)} sure
        of all {words.count(plan.patients, "patient")} by{" "}
        <strong>{words.date(dayAfter(assumptions.start, best.sureTime))}</strong>, at an expected cost of{" "}
        <strong>{words.money(best.cost)}</strong>.
        {plan.patients !== assumptions.patients && ` After dropout, that leaves ${words.number(assumptions.patients)}.`}
        {best.onTime !== undefined && ` The chance of meeting your deadline is ${words.chance(best.onTime)}.`}
      </p>
      <Awaited task={comparisons}>
        {({ ignoringDelay, paper, unbound, idle }) => (
          <Facts
            rows={{
              "Within 1% of this cost":
                near.from === near.to
                  ? "no other number"
                  : `${words.number(near.from)} to ${words.count(near.to, "site")}`,
              [plan.confidence === undefined ? "Without your site limits" : "Without deadline or limits"]:
                unbound &&
                unbound.sites !== best.sites &&
                `${words.count(unbound.sites, "site")}, ${words.roughMoney(best.cost - unbound.cost)} less`,
              "If you ignored delays": ignoringDelay && ignored(ignoringDelay),
              "Exact answer": `${words.count(best.sites, "site")}, ${months(best.time)}`,
              "The published formula": paper
                ? `${words.count(paper.sites, "site")}, ${months(paper.time)}`
                : "No plan in time",
              "Sites likely to enrol nobody": `about ${words.number(idle, idle < 10 ? 1 : 0)}`,
            }}
          />
        )}
      </Awaited>
    </section>
  );
}

export default function ResultStep(props: Props): ReactNode {
  const { advice, pending, plan, assumptions } = props;
  const { words } = usePane();
  const { best, curve } = advice;
  const [pick, setPick] = useState<number>();
  const [fewest, most] = [curve[0].sites, curve[curve.length - 1].sites];
  const sites = clamp(Math.round(pick ?? best.sites), fewest, most);
  const picked = useTask(PLAN_TASKS, "consequencesOf", [plan, assumptions.confidence, sites]);
  const schedule = useTask(PLAN_TASKS, "budgetSchedule", [plan, sites]);
  const swings = useTask(PLAN_TASKS, "tornado", [assumptions, sites]);
  const against = (cost: number): string =>
    `${words.money(Math.abs(cost - best.cost))} ${cost < best.cost ? "less" : "more"}`;

  return (
    <div className="result" aria-busy={pending}>
      <Verdict {...props} />
      <section>
        <h3>Cost against sites</h3>
        <CostChart advice={advice} picked={picked.value} onPick={setPick} />
        <Field label={`What if you open ${words.count(sites, "site")}?`}>
          <Slider min={fewest} max={most} value={sites} onChange={(_, { value }) => setPick(value)} />
        </Field>
        <Awaited task={picked}>
          {({ cost, sureTime, time, onTime, sites: shown }) => (
            <Facts
              rows={{
                "Expected cost": words.money(cost),
                "Against the recommendation": shown === best.sites ? "the same" : against(cost),
                "Expected finish": words.date(dayAfter(assumptions.start, time)),
                [`${words.chance(assumptions.confidence)} sure by`]: words.date(dayAfter(assumptions.start, sureTime)),
                "Chance of meeting the deadline": onTime !== undefined && words.chance(onTime),
              }}
            />
          )}
        </Awaited>
      </section>
      <section>
        <h3>Recruitment with {words.count(sites, "site")}</h3>
        <Awaited task={schedule}>{(months) => <RecruitmentChart schedule={months} plan={plan} />}</Awaited>
      </section>
      <section>
        <h3>What moves the cost most</h3>
        <Awaited task={swings}>{(value) => <TornadoChart swings={value} />}</Awaited>
      </section>
    </div>
  );
}

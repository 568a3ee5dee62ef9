import { Button, Link } from "@fluentui/react-components";
import { lazy, type ReactNode, Suspense, useRef, useState } from "react";
import { dayAfter } from "../../input/calendar";
import type { Advice } from "../../planner/advice";
import { PLAN_TASKS } from "../../planner/planTasks";
import { CostChart } from "../charts/CostChart";
import { WorkBar } from "../controls/WorkBar";
import { usePane } from "../state/pane";
import { useLongWork } from "../state/useLongWork";
import { type TaskState, useTask } from "../state/useTask";
import { buildPlan } from "./buildPlan";
import { QUESTION_STEPS } from "./steps/questionSteps";

const ResultStep = lazy(() => import(/* webpackChunkName: "result" */ "./ResultStep"));
const FormChoice = lazy(() => import(/* webpackChunkName: "result" */ "./FormChoice"));

const RESULT = QUESTION_STEPS.length;
const STEP_NAMES = [...QUESTION_STEPS.map(({ name }) => name), "Result"];

function Recommendation({
  advice,
  faulty,
  go,
}: {
  advice: TaskState<Advice>;
  faulty: number;
  go(step: number): void;
}): ReactNode {
  const { assumptions, words } = usePane();
  const { value, refusal, pending } = advice;
  return (
    <p className="recommendation" role="status" aria-label="Recommendation" aria-busy={pending}>
      {!assumptions && (
        <span>
          No recommendation yet.{" "}
          <Link inline onClick={() => go(faulty)}>
            Check the {STEP_NAMES[faulty]} step.
          </Link>
        </span>
      )}
      {refusal && <span className="refusal">{refusal}</span>}
      {assumptions && value && (
        <>
          <strong>Open {words.count(value.best.sites, "site")}</strong>{" "}
          <span>
            {words.roughMoney(value.best.cost)} · {words.chance(assumptions.confidence)} sure by{" "}
            {words.month(dayAfter(assumptions.start, value.best.sureTime))}
          </span>
        </>
      )}
      {assumptions && !value && !refusal && <span>Working it out…</span>}
    </p>
  );
}

export function Wizard(): ReactNode {
  const pane = usePane();
  const { host, plan, assumptions, problems } = pane;
  const [step, setStep] = useState(0);
  const [form, setForm] = useState(host.forms[0]);
  const heading = useRef<HTMLHeadingElement>(null);
  const advice = useTask(PLAN_TASKS, "adviceOn", plan && assumptions && [plan, assumptions.confidence]);
  const { underway, start } = useLongWork();
  const faults = QUESTION_STEPS.map(({ fields }) => fields.some((id) => id in problems));
  const question = step < RESULT ? QUESTION_STEPS[step] : undefined;
  const go = (next: number): void => {
    setStep(next);
    heading.current?.focus();
    heading.current?.parentElement?.scrollTo(0, 0);
  };

  return (
    <>
      <nav className="steps" aria-label="Steps">
        {STEP_NAMES.map((name, i) => (
          <button
            key={name}
            aria-current={i === step ? "step" : undefined}
            className={faults[i] ? "faulty" : i < step ? "passed" : undefined}
            onClick={() => go(i)}
          >
            {name}
            {faults[i] && (
              <span role="img" aria-label="needs attention">
                {" "}
                !
              </span>
            )}
          </button>
        ))}
      </nav>
      <div className="page">
        <h2 ref={heading} tabIndex={-1}>
          {question?.title ?? "Your plan"}
        </h2>
        {question ? (
          <div className="question">
            <div className="fields">
              <question.Body />
            </div>
            {advice.value && (
              <div aria-busy={advice.pending}>
                <CostChart advice={advice.value} height={140} />
              </div>
            )}
          </div>
        ) : (
          <Suspense>
            {advice.value && plan && assumptions && (
              <ResultStep advice={advice.value} pending={advice.pending} plan={plan} assumptions={assumptions} />
            )}
            {!advice.value && !advice.pending && <p>There is no plan to show yet. The reason is at the bottom.</p>}
            <FormChoice form={form} onChange={setForm} />
          </Suspense>
        )}
      </div>
      <div className="footer">
        <Recommendation advice={advice} faulty={faults.indexOf(true)} go={go} />
        {underway ? (
          <WorkBar {...underway} />
        ) : (
          <div className="buttons">
            <Button disabled={step === 0} onClick={() => go(step - 1)}>
              Back
            </Button>
            {question && (
              <Button appearance="primary" onClick={() => go(step + 1)}>
                Next
              </Button>
            )}
            <Button
              className="last"
              appearance={question ? "secondary" : "primary"}
              disabled={!advice.value}
              onClick={() =>
                start(
                  (progress) => buildPlan(pane, form, progress),
                  (progress) => buildPlan(pane, "values", progress),
                )
              }
            >
              {host.workbook ? "Build in workbook" : "Download .xlsx"}
            </Button>
          </div>
        )}
      </div>
    </>
  );
}

import { Button } from "@fluentui/react-components";
import { type ReactNode, Suspense, useRef, useState } from "react";
import { Message } from "../controls/Message";
import { usePane } from "../state/pane";
import { Footer } from "./Footer";
import { Result, SideChart } from "./lazyParts";
import { faultyPlaces, QUESTION_STEPS } from "./steps/questionSteps";
import { hasTable } from "./steps/SitesStep";

const STEP_NAMES = [...QUESTION_STEPS.map(({ name }) => name), "Result"];

/** A plan saved by the first release may hold a table of countries beside its one group. */
function OtherStudy(): ReactNode {
  const pane = usePane();
  const { byCountry, ...own } = pane.inputs;
  if (!byCountry) return null;
  const [has, label] = hasTable(pane)
    ? ["figures for one group of sites", "Plan as one group"]
    : ["a table of countries", "Plan by country"];
  const run = (): void => pane.edit(() => ({ ...byCountry, byCountry: own }));
  return <Message intent="info" text={`This plan also holds ${has}.`} action={{ label, run }} />;
}

export function PlanView(): ReactNode {
  const pane = usePane();
  const [step, setStep] = useState(0);
  const heading = useRef<HTMLHeadingElement>(null);
  const faulty = faultyPlaces(pane);
  const question = QUESTION_STEPS.at(step);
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
            className={faulty.includes(name) ? "faulty" : i < step ? "passed" : undefined}
            onClick={() => go(i)}
          >
            {name}
            {faulty.includes(name) && (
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
        <OtherStudy />
        {question ? (
          <div className={hasTable(pane) && step === 1 ? "fields" : "question"}>
            <div className="fields">
              <question.Body />
            </div>
            <Suspense>{step > 0 && !hasTable(pane) && pane.advice.value && <SideChart />}</Suspense>
          </div>
        ) : (
          <Suspense>
            {pane.advice.value || pane.advice.pending ? (
              <Result />
            ) : (
              <p>There is no plan to show yet. The reason is at the bottom.</p>
            )}
          </Suspense>
        )}
      </div>
      <Footer go={(name) => STEP_NAMES.includes(name) && go(STEP_NAMES.indexOf(name))} isLast={!question}>
        <Button disabled={step === 0} onClick={() => go(step - 1)}>
          Back
        </Button>
        {question && (
          <Button appearance="primary" onClick={() => go(step + 1)}>
            Next
          </Button>
        )}
      </Footer>
    </>
  );
}

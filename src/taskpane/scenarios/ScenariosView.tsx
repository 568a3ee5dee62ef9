import { Button, Checkbox, Field, Input } from "@fluentui/react-components";
import { type FormEvent, type ReactNode, useState } from "react";
import type { Scenario } from "../../planner/storedScenario";
import { Confirm } from "../controls/Confirm";
import { usePane } from "../state/pane";
import { savedScenarios } from "../state/useSavedPlans";
import { messageOf } from "../wording";
import { Comparison } from "./Comparison";

interface Question {
  question: string;
  yes: string;
  act(): void;
}

export default function ScenariosView(): ReactNode {
  const { host, saved, name, inputs, rename, replace, notify, refreshLinks } = usePane();
  const [problem, setProblem] = useState<string>();
  const [asked, ask] = useState<Question>();
  const [hidden, setHidden] = useState<string[]>([]);
  const scenarios = savedScenarios(saved);
  const attempt = (work: Promise<void>, text: string): void =>
    void work.then(
      () => notify({ intent: "success", text }),
      (error: unknown) => notify({ intent: "error", text: messageOf(error) }),
    );

  const submit = (event: FormEvent): void => {
    event.preventDefault();
    const title = name.trim();
    setProblem(title === "" ? "Give the scenario a name, such as Base case." : undefined);
    if (title === "") return;
    const [key] = scenarios.find(([, other]) => other.name.toLowerCase() === title.toLowerCase()) ?? [];
    const act = (): void =>
      attempt(
        refreshLinks().then((fresh) => saved.save({ name: title, inputs: fresh }, key)),
        `Saved “${title}”.`,
      );
    if (key === undefined) act();
    else ask({ question: `There is a scenario named “${title}”. Replace it?`, yes: "Replace", act });
  };
  const askToDelete = (key: string, scenario: Scenario): void =>
    ask({
      question: `Delete “${scenario.name}”?`,
      yes: "Delete",
      act: () => attempt(saved.remove(key), `Deleted “${scenario.name}”.`),
    });

  return (
    <div className="page">
      <h2>Scenarios</h2>
      <form className="fields" onSubmit={submit}>
        <Field
          label="Name for the present inputs"
          validationMessage={problem}
          hint={`Scenarios are kept in this ${host.workbook ? "workbook" : "browser"}.`}
        >
          <Input value={name} maxLength={60} autoComplete="off" onChange={(_, { value }) => rename(value)} />
        </Field>
        <div className="buttons">
          <Button type="submit" appearance="primary">
            Save scenario
          </Button>
        </div>
      </form>
      {asked && (
        <Confirm
          {...asked}
          onAnswer={(yes) => {
            ask(undefined);
            if (yes) asked.act();
          }}
        />
      )}
      {scenarios.length === 0 ? (
        <p className="hint">
          Save this plan, change something, such as how soon sites open, and the two stand side by side here.
        </p>
      ) : (
        <>
          <ul className="list" aria-label="Saved scenarios">
            {scenarios.map(([key, scenario]) => (
              <li key={key}>
                <Checkbox
                  label={scenario.name}
                  checked={!hidden.includes(key)}
                  onChange={(_, { checked }) =>
                    setHidden(checked ? hidden.filter((other) => other !== key) : [...hidden, key])
                  }
                />
                <Button
                  size="small"
                  aria-label={`Open ${scenario.name}`}
                  onClick={() => replace(scenario.inputs, `Opened “${scenario.name}” in the plan.`, scenario.name)}
                >
                  Open
                </Button>
                <Button size="small" aria-label={`Delete ${scenario.name}`} onClick={() => askToDelete(key, scenario)}>
                  Delete
                </Button>
              </li>
            ))}
          </ul>
          <Comparison
            saved={scenarios.filter(([key]) => !hidden.includes(key)).map(([, scenario]) => scenario)}
            present={inputs}
          />
        </>
      )}
    </div>
  );
}

import { Button, Checkbox, Field, Input } from "@fluentui/react-components";
import { type FormEvent, type ReactNode, useState } from "react";
import type { Inputs } from "../../planner/inputs";
import type { Scenario } from "../../planner/stored";
import { Confirm } from "../controls/Confirm";
import { linkedValues, useOnReturn } from "../state/links";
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
  const { host, saved, name, view, update, replace, notify, refreshLinks } = usePane();
  const [problem, setProblem] = useState<string>();
  const [asked, ask] = useState<Question>();
  const [hidden, setHidden] = useState<string[]>([]);
  const [fresh, setFresh] = useState<{ of: unknown; changes: ((inputs: Inputs) => Inputs)[] }>();
  const stored = savedScenarios(saved);
  // A linked cell is read afresh, so that a scenario shows here what it would give once opened.
  const linked = stored.flatMap(([key, { inputs }]) => (Object.keys(inputs.links).length > 0 ? key : []));
  useOnReturn(view === "Scenarios" && linked.length > 0 ? JSON.stringify(stored) : "", () => {
    Promise.all(stored.map(([, { inputs }]) => linkedValues(host, inputs))).then(
      (changes) => setFresh({ of: saved.items, changes }),
      () => undefined,
    );
  });
  const isRead = linked.length === 0 || fresh?.of === saved.items;
  const scenarios = stored.map(([key, scenario], i): [string, Scenario] => [
    key,
    { ...scenario, inputs: (isRead && fresh?.changes[i]?.(scenario.inputs)) || scenario.inputs },
  ]);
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
        refreshLinks().then((inputs) => saved.save({ name: title, inputs }, key)),
        `Saved “${title}”.`,
      );
    if (key === undefined) act();
    else ask({ question: `There is a scenario named “${title}”. Replace it?`, yes: "Replace", act });
  };
  const open = ({ name: title, inputs, tracking }: Scenario): void => {
    // A study that was set aside has its baselines with it.
    if (tracking) update((draft) => ({ ...draft, tracking: draft.tracking ?? tracking }));
    replace(inputs, `Opened “${title}” in the plan.`, title);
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
      <form className="fields narrow" onSubmit={submit}>
        <Field
          label="Name for the present study"
          validationMessage={problem}
          hint={`Scenarios are kept in this ${host.workbook ? "workbook" : "browser"}.`}
        >
          <Input
            value={name}
            maxLength={60}
            autoComplete="off"
            onChange={(_, { value }) => update((draft) => ({ ...draft, name: value }))}
          />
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
                  disabled={!isRead}
                  onClick={() => open(scenario)}
                >
                  Open
                </Button>
                <Button size="small" aria-label={`Delete ${scenario.name}`} onClick={() => askToDelete(key, scenario)}>
                  Delete
                </Button>
              </li>
            ))}
          </ul>
          {isRead ? (
            <Comparison saved={scenarios.filter(([key]) => !hidden.includes(key)).map(([, scenario]) => scenario)} />
          ) : (
            <p className="hint">Waiting to read the linked cells. If one is being edited, press Enter or Esc.</p>
          )}
        </>
      )}
    </div>
  );
}

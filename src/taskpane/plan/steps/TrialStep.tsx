import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { withSettings } from "../../../planner/fields";
import { type PresetName, PRESETS } from "../../../planner/presets";
import { Entry } from "../../controls/Entry";
import { usePane } from "../../state/pane";
import { Either } from "./Either";

export function TrialStep(): ReactNode {
  const { inputs, plain, advice, words, replace } = usePane();
  const { startDate, firstSiteDate, currency } = inputs.settings;
  const applyPreset = (name: PresetName): void =>
    replace(
      withSettings(PRESETS[name], { startDate, firstSiteDate, currency }),
      `These ${name} figures are illustrative. Replace them with your own.`,
      "",
    );
  const [dropout, failure] = [plain.settings.dropout, plain.settings.screenFailure].map((share) => Number(share) || 0);
  const patients = advice.value?.patients;
  return (
    <>
      <div role="group" aria-labelledby="presets">
        <p id="presets" className="hint">
          Start from an illustrative trial, or type your own.
        </p>
        <div className="buttons">
          {(Object.keys(PRESETS) as PresetName[]).map((name) => (
            <Button key={name} size="small" onClick={() => applyPreset(name)}>
              {name}
            </Button>
          ))}
        </div>
      </div>
      <Either
        label="That number is"
        meanings={{ patients: "Patients to randomise", evaluablePatients: "Evaluable patients, after dropout" }}
      />
      <div className="pair">
        <Entry id="screenFailure" />
        <Entry id="dropout" />
      </div>
      {patients !== undefined && dropout + failure > 0 && (
        <p aria-busy={advice.pending}>
          You will screen about {words.number(patients / (1 - failure))} and randomise {words.number(patients)}, of whom
          about {words.number(patients * (1 - dropout))} complete.
        </p>
      )}
    </>
  );
}

import { Link } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { gammaQuantile } from "../../../numerics/quantileFunctions";
import { INEQUALITY_LEVELS, NUMBER_FIELDS } from "../../../planner/fields";
import { readField } from "../../../planner/readField";
import { Choice } from "../../controls/Choice";
import { NumberInput } from "../../controls/NumberInput";
import { usePane } from "../../state/pane";

export function SitesStep(): ReactNode {
  const { inputs, assumptions, words, mark, change, show } = usePane();
  const { inequality } = inputs;
  const cv = inequality === "cv" || inequality === "gamma" ? assumptions?.cv : INEQUALITY_LEVELS[inequality];
  const ratio = cv && gammaQuantile(0.9, cv) / gammaQuantile(0.5, cv);
  const screening = readField(NUMBER_FIELDS.screenFailure, inputs.screenFailure, mark);
  return (
    <>
      <NumberInput id="rate" />
      {"value" in screening && Boolean(screening.value) && (
        <Choice
          label="That rate counts"
          value={inputs.rateCounts}
          onChange={(rateCounts) => change({ rateCounts })}
          options={{ enrolled: "Patients enrolled", screened: "Patients screened" }}
          hint="If screened, screen failure slows the trial."
        />
      )}
      <Choice
        label="How unequal are sites?"
        value={inequality}
        onChange={(value) => change({ inequality: value })}
        options={{
          equal: "All the same",
          even: "Fairly even",
          typical: "Typical",
          unequal: "Very unequal",
          cv: "Enter a cv",
          gamma: "Enter α and β",
        }}
        hint={
          ratio
            ? `The best tenth recruits at least ${words.number(ratio, 1)} times the typical site.`
            : cv === 0
              ? "Every site recruits at the same pace."
              : undefined
        }
      />
      <NumberInput id="cv" />
      {inequality === "gamma" && (
        <div className="pair">
          <NumberInput id="alpha" />
          <NumberInput id="beta" />
        </div>
      )}
      <div className="pair">
        <NumberInput id="minSites" />
        <NumberInput id="maxSites" />
      </div>
      <p>
        Do pace, start-up or costs differ between countries?{" "}
        <Link inline onClick={() => show("Countries")}>
          Plan by country
        </Link>
      </p>
    </>
  );
}

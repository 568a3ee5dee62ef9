import { type ReactNode, Suspense } from "react";
import { SETTINGS } from "../../../input/catalog";
import type { SettingId } from "../../../input/options";
import { filledRows } from "../../../planner/inputs";
import { inputOf, USUAL_SETTINGS } from "../../../planner/tables";
import { Entry } from "../../controls/Entry";
import { More } from "../../controls/More";
import { usePane } from "../../state/pane";
import { today } from "../../state/useDraft";
import { EditableGrid } from "../lazyParts";
import { Either } from "./Either";
import { Levels } from "./Levels";

const SPREADS = {
  "All open together": { delayCv: 0 },
  "A little": { delayCv: 0.25 },
  "Quite a lot": { delayCv: 0.5 },
  "Very much": { delayCv: 1 },
};
const SPREAD_HINTS: Record<number, string> = {
  0: "Every site waits the average time.",
  0.25: "Most open within a third of the average wait.",
  0.5: "Some take half the average, some nearly twice.",
  1: "Many open at once, and one in ten takes over twice the average.",
};
const PACE: SettingId[] = ["rampUp", "paceAfterAYear", "giveUpAfter", "growthPower", "delayDistribution"];

export function StartUpStep(): ReactNode {
  const { inputs, plain, advice, words } = usePane();
  const isSet = (id: string): boolean => Boolean(plain.settings[id]) && plain.settings[id] !== inputOf(id).fallback;
  // Settings that came from a sheet or an older plan, and that no step asks for.
  const rare = Object.keys(inputs.settings).filter(
    (id): id is SettingId => id in SETTINGS && !USUAL_SETTINGS.includes(id as SettingId),
  );
  return (
    <>
      <Either
        label="On that day"
        meanings={{ startDate: "Work on the sites begins", firstSiteDate: "The first site opens" }}
      />
      {"firstSiteDate" in inputs.settings && advice.value && (
        <p aria-busy={advice.pending}>
          Work on the sites must begin on {words.date(advice.value.start)}
          {advice.value.start < today() && ", which is past"}.
        </p>
      )}
      <Entry id="delay" />
      <Entry id="delayGrowth" />
      <Levels
        label="How much do opening times differ?"
        hint={SPREAD_HINTS[Number(plain.settings.delayCv ?? 0)]}
        levels={SPREADS}
      />
      <Entry id="neverOpen" />
      <More title="Holds and seasons" open={filledRows(inputs.calendar).length > 0}>
        <p className="hint">A Pace of 0% stops recruitment for a while, and 50% halves it.</p>
        <Suspense>
          <EditableGrid name="calendar" />
        </Suspense>
      </More>
      <More title="Ramp-up, slowing and more" open={[...PACE, ...rare].some(isSet)}>
        {[...PACE, ...rare].map((id) => (
          <Entry key={id} id={id} />
        ))}
      </More>
    </>
  );
}

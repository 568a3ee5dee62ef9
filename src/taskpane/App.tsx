import { FluentProvider, Spinner } from "@fluentui/react-components";
import { type ComponentType, lazy, type ReactNode, Suspense, useState } from "react";
import type { Host } from "../hosts/host";
import { Message } from "./controls/Message";
import { Navigation } from "./Navigation";
import { PlanView } from "./plan/PlanView";
import { SheetNotes, StorageNotes } from "./StandingNotes";
import { WaitingForExcel } from "./StartScreens";
import { StuckFormulas } from "./StuckFormulas";
import { PaneContext, type ViewName } from "./state/pane";
import { type PaneState, usePaneState } from "./state/usePaneState";

const Formulas = lazy(() => import(/* webpackChunkName: "formulas" */ "./formulas/FormulasView"));

const VIEWS: Record<ViewName, ComponentType> = {
  Plan: PlanView,
  Budget: lazy(() => import(/* webpackChunkName: "budget" */ "./budget/BudgetView")),
  Track: lazy(() => import(/* webpackChunkName: "track" */ "./track/TrackView")),
  Scenarios: lazy(() => import(/* webpackChunkName: "scenarios" */ "./scenarios/ScenariosView")),
  Workbook: lazy(() => import(/* webpackChunkName: "workbook" */ "./workbook/WorkbookView")),
  Formulas,
  Check: lazy(() => import(/* webpackChunkName: "check" */ "./check/CheckView")),
};

function Views({ paneFor, view, notice, unsaved, setAside }: PaneState): ReactNode {
  // A view stays alive once opened, so that what was typed in it, and any work under way, survives a look elsewhere.
  const [opened, setOpened] = useState<ViewName[]>(["Plan"]);
  if (!opened.includes(view)) setOpened([...opened, view]);
  return (
    <>
      <header>
        <h1>Trial Site Planner</h1>
        <Navigation />
      </header>
      <main>
        <div className="notices">
          <StorageNotes unsaved={unsaved} setAside={setAside} />
          <StuckFormulas notice={notice} />
          <SheetNotes />
          {notice && <Message {...notice} onDismiss={() => paneFor(view).notify(undefined)} />}
        </div>
        {opened.map((name) => {
          const View = VIEWS[name];
          return (
            <div key={name} className="view" hidden={name !== view}>
              <Suspense fallback={<Spinner size="small" aria-label="Loading" />}>
                <PaneContext value={paneFor(name)}>
                  <View />
                </PaneContext>
              </Suspense>
            </div>
          );
        })}
      </main>
    </>
  );
}

export function App({ host, helpOnly }: { host: Host; helpOnly: boolean }): ReactNode {
  const state = usePaneState(host);
  const pane = state.paneFor(state.view);
  const ready = pane.saved.items !== undefined || pane.saved.fault !== undefined;
  if (!ready && host.workbook) return <WaitingForExcel />;
  return (
    <FluentProvider
      theme={pane.look.theme}
      className={`app in-${host.workbook ? "excel" : "browser"}`}
      style={{ colorScheme: pane.look.dark ? "dark" : "light" }}
    >
      <PaneContext value={pane}>
        {helpOnly ? (
          <>
            <header>
              <h1>Trial Site Planner</h1>
            </header>
            <main>
              <Suspense>
                <Formulas />
              </Suspense>
            </main>
          </>
        ) : (
          ready && <Views {...state} />
        )}
      </PaneContext>
    </FluentProvider>
  );
}

import { FluentProvider, Spinner } from "@fluentui/react-components";
import { type ComponentType, lazy, type ReactNode, Suspense, useState } from "react";
import type { Host } from "../hosts/host";
import { Message } from "./controls/Message";
import { WaitingForExcel } from "./StartScreens";
import { StuckFormulas } from "./StuckFormulas";
import { PaneContext, usePane, type ViewName } from "./state/pane";
import { usePaneState } from "./state/usePaneState";
import { unreadableNotes } from "./state/useSavedPlans";
import { Wizard } from "./wizard/Wizard";

const Formulas = lazy(() => import(/* webpackChunkName: "formulas" */ "./formulas/FormulasView"));

const VIEWS: Record<ViewName, ComponentType> = {
  Plan: Wizard,
  Countries: lazy(() => import(/* webpackChunkName: "countries" */ "./countries/CountriesView")),
  Log: lazy(() => import(/* webpackChunkName: "log" */ "./log/LogView")),
  Scenarios: lazy(() => import(/* webpackChunkName: "scenarios" */ "./scenarios/ScenariosView")),
  Formulas,
  Check: lazy(() => import(/* webpackChunkName: "check" */ "./check/CheckView")),
};

function StorageNotes({ unsaved }: { unsaved: boolean }): ReactNode {
  const { saved } = usePane();
  const notes = unreadableNotes(saved);
  if (saved.fault) {
    return (
      <Message
        intent="warning"
        text={`Saved plans could not be read. ${saved.fault}`}
        action={{ label: "Try again", run: saved.reload }}
      />
    );
  }
  if (unsaved)
    notes.push("Your latest inputs are not stored yet. Finish editing the cell, or make the workbook editable.");
  return notes.length > 0 && <Message intent="warning" text={notes.join(" ")} />;
}

function Views({ children }: { children: ReactNode }): ReactNode {
  const { view, show } = usePane();
  // A view stays alive once opened, so that what was typed in it, and any work under way, survives a look elsewhere.
  const [opened, setOpened] = useState<ViewName[]>(["Plan"]);
  if (!opened.includes(view)) setOpened([...opened, view]);
  return (
    <>
      <header>
        <h1>Trial Site Planner</h1>
        {/* Fluent's TabList adds hidden elements that take focus, which is an accessibility fault. */}
        <nav className="views" aria-label="Views">
          {(Object.keys(VIEWS) as ViewName[]).map((name) => (
            <button key={name} aria-current={name === view ? "page" : undefined} onClick={() => show(name)}>
              {name}
            </button>
          ))}
        </nav>
      </header>
      <main>
        <div className="notices">{children}</div>
        {opened.map((name) => {
          const View = VIEWS[name];
          return (
            <div key={name} className="view" hidden={name !== view}>
              <Suspense fallback={<Spinner size="small" aria-label="Loading" />}>
                <View />
              </Suspense>
            </div>
          );
        })}
      </main>
    </>
  );
}

export function App({ host, helpOnly }: { host: Host; helpOnly: boolean }): ReactNode {
  const { pane, notice, unsaved } = usePaneState(host);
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
          ready && (
            <Views>
              <StorageNotes unsaved={unsaved} />
              <StuckFormulas notice={notice} />
              {notice && <Message {...notice} onDismiss={() => pane.notify(undefined)} />}
            </Views>
          )
        )}
      </PaneContext>
    </FluentProvider>
  );
}

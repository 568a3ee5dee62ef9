import { createRoot } from "react-dom/client";
import { excelHost } from "../hosts/excel/excelHost";
import type { Host } from "../hosts/host";
import { browserHost } from "../hosts/xlsx/browserHost";
import { App } from "./App";
import { OfficeMissing, WaitingForExcel } from "./StartScreens";

const root = createRoot(document.getElementById("root") as HTMLElement);
const { page } = document.body.dataset;
const open = (host: Host): void => root.render(<App host={host} helpOnly={page === "help.html"} />);

async function startInExcel(): Promise<void> {
  root.render(<WaitingForExcel />);
  const { host } = await Office.onReady();
  open(host === Office.HostType.Excel ? await excelHost() : browserHost());
}

if (page !== "taskpane.html") open(browserHost());
else if (typeof Office === "undefined") root.render(<OfficeMissing />);
else startInExcel().catch(() => root.render(<OfficeMissing />));

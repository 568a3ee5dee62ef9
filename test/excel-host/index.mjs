// A strict stand-in for Excel under Microsoft's real office.js. It follows the documentation and the typings, and has
// not been compared with Excel itself. It calls itself Excel 16.0.14326.20000 on a PC, and any `calculate` calculates
// the whole workbook.
//
//   const excel = await openInExcel(page, url, options);      // a new workbook with one sheet, Sheet1
//
// Options  excelApi ("1.7" for an old Excel), requiredApi (default: the manifest's), date1904, calculationMode,
//          dataLocale, displayLocale, theme ("light", "dark", colours, or null for an empty answer), blank (how an
//          empty cell reaches a function: 0, "" or null), functionsIgnore1904 (workbook.functions keeps to 1900
//          dates), culture, settings, namespace, platform ("Mac"), functionsRuntime ("1.4" takes formatted numbers),
//          prepare(excel) (runs before the page loads)
// See      sheetNames(), activeSheet(), selection(), names(sheet?), formula(sheet, address), formatOf(sheet, address),
//          layoutOf(sheet), charts(sheet), addressOf(name, sheet?) → { sheet, address }, settings, undoSteps()
// Await    settled(), value(sheet, address), values(sheet, address?), text(sheet, address), named(name, sheet?),
//          errors(sheet) → [{ address, code, message }], highlighted(sheet) → { addresses, rows }
// Do       await type(sheet, address, value or rows, { wait }?), addSheet(name), renameSheet(name, newName),
//          deleteSheet(name), addName(name, reference, sheet?), addTable(sheet, address, name, { showTotals }?),
//          insertRows(sheet, row, count?), deleteRows(sheet, row, count?),
//          formatAs(sheet, address, numberFormat), select(sheet, address), await reopen(newPage?)
// Call     await call(id, ...args) → a value, rows or { code, message }. The promise has cancel().
// Faults   editCell(on?), protectWorkbook(on?), protectSheet(name, on?), delay(ms),
//          delayFunctionsScript(ms), blockOfficeJs("new", "old"), registerFunctions(on?) (a formula entered while
//          it is off shows #NAME? until it is entered again),
//          failWhen(pattern, { code, times, late }?) → a function that ends it (late: once the whole batch has run),
//          hold(pattern?) → { reached, release }. A pattern is a predicate over an action { kind, type, member, args,
//          sheet (of a range), grouped (in an undo group) }, or some of those fields.
// Logs     batches [{ actions, bytes, error }], calls [{ id, args, cancelled }], and rejections [{ code, message }]:
//          all that the host refused of its own accord, even where the add-in caught the error.
import { readFileSync } from "node:fs";
import { shapeArguments } from "./custom-functions.mjs";
import { CellError, notFound } from "./errors.mjs";
import { Host } from "./host.mjs";
import { inspect } from "./inspect.mjs";
import { attach } from "./pane.mjs";
import { minorOf } from "./typings.mjs";
import { user } from "./user.mjs";

function manifestApi() {
  const manifest = readFileSync(new URL("../../manifest.xml", import.meta.url), "utf8");
  return manifest.match(/<Set Name="ExcelApi" MinVersion="([\d.]+)"/)?.[1] ?? "1.1";
}

function callFunction(functions, id, given) {
  const declared = functions.declared.find((each) => each.id === id) ?? notFound(`function ${id}`);
  const args = shapeArguments(declared, given, functions.blank);
  if (args instanceof CellError) return Object.assign(Promise.resolve(args), { cancel: async () => {} });
  const { result, cancel } = functions.invoke(declared, args);
  return Object.assign(result, { cancel });
}

export async function openInExcel(page, url, options = {}) {
  const { requiredApi = manifestApi(), excelApi = requiredApi } = options;
  const version = minorOf(excelApi) < minorOf(requiredApi) ? excelApi : requiredApi;
  const sets = {
    excelapi: excelApi,
    sharedruntime: "1.1",
    customfunctions: "1.7",
    customfunctionsruntime: options.functionsRuntime ?? "1.3",
    delayforcelledit: "1.1",
  };
  const metadata = await page.request.get(new URL("functions.json", url).href, { failOnStatusCode: true });
  const host = new Host(await metadata.json(), version, options);
  host.book.culture = options.culture ?? "en-US";
  Object.assign(host.book.settings, options.settings);

  const attached = new WeakSet();
  async function open(next = page) {
    host.functions.disconnect();
    page = next;
    if (!attached.has(page)) await attach(page, host, { ...options, sets });
    attached.add(page);
    await page.goto(url);
    await page.evaluate("window.Office?.onReady().then(() => {})");
  }

  const excel = {
    ...inspect(host),
    ...user(host),
    settings: host.book.settings,
    batches: host.batches,
    calls: host.functions.log,
    rejections: host.rejections,
    call: (id, ...args) => callFunction(host.functions, id, args),
    failWhen: (pattern, how) => host.faults.failWhen(pattern, how),
    hold: (pattern) => host.faults.hold(pattern),
    delay: (ms) => void (host.faults.delayMs = ms),
    delayFunctionsScript: (ms) => void (host.faults.scriptDelayMs = ms),
    blockOfficeJs: (...hosts) => void (host.faults.blockedHosts = hosts),
    registerFunctions: (on = true) => void (host.book.knowsFunctions = on),
    undoSteps: () => host.undo.steps,
    reopen: open,
  };
  await options.prepare?.(excel);
  await open();
  return excel;
}

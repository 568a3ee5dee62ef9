/**
 * Runs in the page before any of its scripts: the object by which office.js finds desktop Excel. It is sent as
 * text, so it may use nothing from outside its own body.
 */
export function defineExternal({ sets, platform, displayLocale, dataLocale, theme }) {
  const [EXECUTE_BATCH, RICH_API_MESSAGE] = [93, 33];
  const safe = (items) => ({ toArray: () => items, dimensions: () => 1 });
  const toInteger = ([name, hex]) => [name, parseInt(hex.slice(1), 16)];

  const context = {
    GetAppType: () => 1,
    GetSolutionRef: () => "add-in",
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => displayLocale,
    GetAppDataLocale: () => dataLocale,
    GetDocUrl: () => "Book1.xlsx",
    GetAppCapabilities: () => 0,
    GetActivationMode: () => "inserted",
    GetControlIntegrationLevel: () => 0,
    GetSolutionToken: () => "",
    GetHostFullVersion: () => "16.0.14326.20000",
    GetSettings: () => ({ Read() {} }),
    GetSupportedMatrix: () => JSON.stringify(sets),
    GetOfficeThemeInfo: () => (theme ? JSON.stringify(Object.fromEntries(Object.entries(theme).map(toInteger))) : ""),
  };

  // This office.js predates undo groups, and drops the option. Excel.run is wrapped to pass it on.
  let grouping = false;
  function passOnUndoGroups() {
    if (grouping || !window.Excel?.run) return;
    grouping = true;
    const { run } = Excel;
    Excel.run = async (...args) => {
      if (!args[0]?.mergeUndoGroup) return run(...args);
      await window.__toExcel({ undoGroup: true });
      return run(...args).finally(() => window.__toExcel({ undoGroup: false }));
    };
  }
  // Unlike DOMContentLoaded this comes before deferred scripts, so the pane's own onReady is second in line.
  document.addEventListener("readystatechange", () =>
    window.Office?.onReady(() => {
      passOnUndoGroups();
      // Excel for Mac has another bridge to the page, so only its name is imitated.
      if (platform === "Mac") Object.defineProperty(Office.context.diagnostics, "platform", { value: "Mac" });
    }),
  );

  window.external = {
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetLoggingAllowed: () => false,
    GetContext: () => context,
    async Execute(id, params, done) {
      const request = id === EXECUTE_BATCH ? { json: params[0][4], flags: params[0][6] } : { method: id };
      const { status = 0, json } = await window.__toExcel(request);
      done(safe(status === 0 ? [0, safe([200, safe([]), json])] : [status]));
    },
    RegisterEvent(id, target, handler, done) {
      if (id === RICH_API_MESSAGE) {
        window.__fromExcel = (type, json) => void handler(id, safe([safe([1, type, "", json, "", false])]));
      }
      done?.(safe([0]));
    },
    UnregisterEvent: (id, target, done) => done?.(safe([0])),
  };
}

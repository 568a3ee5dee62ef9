import { checkpoint } from "../../compute/progress";
import { decimalMarkOf } from "../../input/numberText";
import { KEY_PREFIX } from "../../planner/stored";
import { type Host, HostFault, type Store } from "../host";

const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

async function inStorage<T>(work: (storage: Storage) => T): Promise<T> {
  try {
    return work(localStorage);
  } catch {
    throw new HostFault(
      "This browser does not let the page store anything. Allow site data for it, or leave private browsing.",
    );
  }
}

const store: Store = {
  load: () => inStorage((storage) => new Map(Object.entries(storage).filter(([key]) => key.startsWith(KEY_PREFIX)))),
  save: (key, text) => inStorage((storage) => storage.setItem(key, text)),
  remove: (key) => inStorage((storage) => storage.removeItem(key)),
};

export function download(content: BlobPart, type: string, name: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The planner in a plain browser: sheets download as a file. */
export const browserHost = (): Host => ({
  locale: navigator.language,
  decimalMark: decimalMarkOf(navigator.language),
  address: "",
  downloads: true,
  store,
  async write(describe, progress) {
    checkpoint(progress, "Writing the file", 0.6);
    const { xlsxOf } = await import(/* webpackChunkName: "xlsx" */ "./xlsxFile");
    const book = describe(1);
    const bytes = await xlsxOf(book);
    checkpoint(progress, "Writing the file", 1);
    const name = `${String(book.sheets[0].at(1, 1).value).replace(/[\\/:*?"<>|]/g, " ")}.xlsx`;
    download(bytes as BlobPart, XLSX_TYPE, name);
    return { text: `Downloaded “${name}”.` };
  },
});

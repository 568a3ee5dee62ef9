import { KEY_PREFIX } from "../../planner/stored";
import type { Store } from "../host";
import { AFTER_EDITING, inExcel } from "./run";

/** The add-in's own settings, which are saved in the workbook and travel with it. */
export const settingsStore: Store = {
  load: () =>
    inExcel(async (context) => {
      const settings = context.workbook.settings.load("items/key,items/value");
      await context.sync();
      return new Map(
        settings.items.filter(({ key }) => key.startsWith(KEY_PREFIX)).map(({ key, value }) => [key, value]),
      );
    }, AFTER_EDITING),
  save: (key, text) =>
    inExcel(async (context) => {
      context.workbook.settings.add(key, text);
      await context.sync();
    }),
  remove: (key) =>
    inExcel(async (context) => {
      const setting = context.workbook.settings.getItemOrNullObject(key);
      await context.sync();
      if (!setting.isNullObject) setting.delete();
      await context.sync();
    }),
};

// The workbook's sheets, names, tables and settings, with Excel's rules for them.
import { areaAt, looksLikeCell, parseArea } from "./address.mjs";
import { invalid, notFound, refuse } from "./errors.mjs";
import { checkFormula, followSheet, sameName, tokenize } from "./formula-text.mjs";
import { Sheet } from "./sheet.mjs";

export class Workbook {
  sheets = [];
  /** { name, formula, visible, scope }, where scope is a sheet or undefined. */
  names = [];
  tables = [];
  settings = {};
  protected = false;
  knowsFunctions = true;
  onChange = () => {};
  #lastId = 0;

  constructor({ date1904 = false, functionsIgnore1904 = false, calculationMode = "Automatic" }) {
    Object.assign(this, { date1904, functionsIgnore1904, calculationMode });
    this.select(this.addSheet("Sheet1"), [areaAt(0, 0)]);
  }

  newId() {
    return `{00000000-0001-0000-0000-${String(++this.#lastId).padStart(12, "0")}}`;
  }

  changed({ calculate = false } = {}) {
    if (calculate || this.calculationMode !== "Manual") this.onChange();
  }

  checkStructureEditable() {
    if (this.protected)
      refuse("AccessDenied", "You cannot perform the requested operation: the workbook is protected.");
  }

  findSheet(key) {
    return this.sheets.find((sheet) => sheet.id === key || sameName(sheet.name, key));
  }

  sheet(key) {
    return this.findSheet(key) ?? notFound(`sheet ${key}`);
  }

  #checkSheetName(name, owner) {
    if (!/^[^\\/?*:[\]]{1,31}$/.test(name) || /^'|'$|^history$/i.test(name)) invalid(`"${name}" cannot name a sheet.`);
    if ((this.findSheet(name) ?? owner) !== owner) refuse("ItemAlreadyExists", `A sheet named ${name} already exists.`);
  }

  addSheet(name) {
    for (let n = this.sheets.length + 1; name == null; n++) if (!this.findSheet(`Sheet${n}`)) name = `Sheet${n}`;
    this.#checkSheetName(name);
    this.sheets.push(new Sheet(this, this.newId(), name));
    return this.sheets.at(-1);
  }

  renameSheet(sheet, name) {
    this.#checkSheetName(name, sheet);
    this.#followSheet(sheet.name, name);
    sheet.name = name;
  }

  /** Before a sheet is hidden or deleted, another must take its place on screen. */
  leaveSheet(sheet) {
    const other = this.sheets.find((each) => each !== sheet && each.visibility === "Visible");
    if (!other) refuse("InvalidOperation", "A workbook must contain at least one visible worksheet.");
    if (this.active === sheet) this.select(other);
  }

  deleteSheet(sheet) {
    if (sheet.visibility === "VeryHidden") refuse("InvalidOperation", "A very hidden sheet cannot be deleted.");
    this.leaveSheet(sheet);
    this.sheets = this.sheets.filter((each) => each !== sheet);
    this.names = this.names.filter(({ scope }) => scope !== sheet);
    this.tables = this.tables.filter((table) => table.sheet !== sheet);
    this.#followSheet(sheet.name);
    this.changed({ calculate: true });
  }

  #followSheet(oldName, newName) {
    const inSheets = this.sheets.flatMap((sheet) => [
      ...sheet.entries.values(),
      ...sheet.conditionalFormats.flatMap((format) => format.custom?.rule ?? []),
    ]);
    for (const holder of [...this.names, ...inSheets]) {
      if (holder.formula) holder.formula = followSheet(holder.formula, oldName, newName);
    }
  }

  select(sheet, areas = sheet.selection ?? [areaAt(0, 0)]) {
    if (sheet.visibility !== "Visible") refuse("InvalidOperation", `${sheet.name} is hidden.`);
    this.active = sheet;
    sheet.selection = areas;
  }

  /** The name in exactly this scope. */
  findName(name, scope) {
    return this.names.find((item) => item.scope === scope && sameName(item.name, name));
  }

  /** The name as a formula on this sheet sees it. */
  visibleName(name, sheet) {
    return this.findName(name, sheet) ?? this.findName(name);
  }

  checkNewName(name, scope) {
    const legal = /^[\p{L}_\\][\p{L}\d_.\\]{0,254}$/u.test(name) && !/^(true|false)$/i.test(name);
    if (!legal || looksLikeCell(name)) invalid(`"${name}" cannot be a defined name.`);
    if (this.findName(name, scope) || this.tables.some((table) => sameName(table.name, name))) {
      refuse("ItemAlreadyExists", `The name ${name} already exists.`);
    }
  }

  addName(name, reference, scope) {
    this.checkNewName(name, scope);
    const item = { name, scope, visible: true, comment: "" };
    this.defineName(item, reference);
    this.names.push(item);
    return item;
  }

  defineName(item, reference) {
    const formula = reference.replace(/^=?/, "=");
    checkFormula(formula);
    // Excel would read these from the active cell, so that the name means something else in every cell.
    const drifting = tokenize(formula).find(
      ({ area, sheet }) => area && (!sheet || /(^|[^$A-Z])[A-Z]|(^|[^$\d])\d/i.test(area)),
    );
    if (drifting) invalid(`The test host wants a sheet and $ signs in a name's reference: ${drifting.text}`);
    item.formula = formula;
    this.changed({ calculate: true });
  }

  /** { sheet, area } for an address, a name or a table as seen from a sheet; undefined if it is not one range. */
  locate(reference, from) {
    const [{ sheet: sheetName, area, word } = {}, ...rest] = tokenize(reference.replace(/^=/, ""));
    const sheet = sheetName ? this.findSheet(sheetName) : from;
    if (rest.length > 0 || (sheetName && !sheet)) return undefined;
    if (area) return { sheet, area: parseArea(area) };
    const item = word && this.visibleName(word, sheet);
    return item ? this.locate(item.formula, item.scope) : this.tables.find((table) => sameName(table.name, word));
  }
}

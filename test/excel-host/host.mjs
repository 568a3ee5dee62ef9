// Takes each request from the page and decides who answers it.
import { Batch } from "./batch.mjs";
import { Calculation } from "./calculation.mjs";
import { CustomFunctions } from "./custom-functions.mjs";
import { Faults } from "./faults.mjs";
import { senderTo } from "./pane.mjs";
import { UndoList } from "./undo.mjs";
import { Workbook } from "./workbook.mjs";

const STATUS = { notSupported: 5000, internalError: 5001, cellEditMode: 5004 };
const DELAY_FOR_CELL_EDIT = 64;
const READY = "_SetOsfControlContainerReadyForCustomFunctions";
const RESULTS = "SetInvocationArrayResults";
/** Calls that office.js makes for itself, whatever the add-in does. */
const LIBRARY_CALLS = new RegExp(`"Name":"(${READY}|${RESULTS}|NotifyActionHandlerReady)"`);

export class Host {
  batches = [];
  rejections = [];
  references = [];
  faults = new Faults();
  undo = new UndoList();
  #queue = Promise.resolve();

  constructor(metadata, version, options) {
    this.version = version;
    this.book = new Workbook(options);
    this.functions = new CustomFunctions(metadata, options);
    this.calculation = new Calculation(this.book, this.functions);
  }

  async answer({ json, flags, method, undoGroup }, page) {
    if (undoGroup !== undefined) return this.undo.group(undoGroup);
    if (method !== undefined) {
      this.rejections.push({ code: "ApiNotFound", message: `The test host does not know Common API call ${method}.` });
      return { status: STATUS.notSupported };
    }
    if (LIBRARY_CALLS.test(json)) return this.#answerLibrary(JSON.parse(json), page);

    if (this.faults.editEnded && !(flags & DELAY_FOR_CELL_EDIT)) {
      this.batches.push({ actions: [], error: "InvalidOperationInCellEditMode" });
      return { status: STATUS.cellEditMode };
    }
    await this.faults.editEnded;
    const batch = new Batch(this, json);
    const answer = await (this.#queue = this.#queue.then(() => this.#run(batch)));
    await this.faults.beforeAnswer(batch.actions);
    return answer;
  }

  async #run(batch) {
    try {
      const json = await batch.run();
      const { actions, error } = batch;
      this.batches.push({ actions, bytes: Buffer.byteLength(batch.json), error: error?.code });
      if (error && !error.injected) this.rejections.push({ code: error.code, message: error.message });
      return { json };
    } catch (error) {
      this.rejections.push({ code: "HostFault", message: error.stack });
      return { status: STATUS.internalError };
    }
  }

  #answerLibrary({ Actions }, page) {
    for (const { Name, ArgumentInfo } of Actions) {
      if (Name === READY) this.functions.connect(senderTo(page));
      if (Name === RESULTS) this.functions.receive(ArgumentInfo.Arguments[0]);
    }
    return { json: JSON.stringify({ Results: [] }) };
  }
}

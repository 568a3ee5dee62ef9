// Runs one batch of office.js's wire format against the workbook. A failed batch is not rolled back.
import { workbookObject } from "./api/workbook.mjs";
import { Refusal, refuse, unknown } from "./errors.mjs";
import { call, get, identify, load, set } from "./objects.mjs";

const PATH = { root: 1, new: 2, method: 3, property: 4, indexer: 5, reference: 6, null: 7 };
const ACTION = { 1: "instantiate", 2: "load", 3: "call", 4: "set", 5: "trace" };
const HOUSEKEEPING = ["_KeepReference", "_RemoveReference", "_RemoveAllReferences"];
const PAYLOAD_LIMIT = 5 * 1024 * 1024;

/** What the library sends under another name than the typings give it. */
const WIRE_NAMES = { Gridlines: "showGridlines" };
const memberName = (name) => WIRE_NAMES[name] ?? name[0].toLowerCase() + name.slice(1);

function checkPayload(json, direction) {
  if (Buffer.byteLength(json) <= PAYLOAD_LIMIT) return;
  refuse(`${direction}PayloadSizeLimitExceeded`, `The ${direction.toLowerCase()} payload size has exceeded the limit.`);
}

export class Batch {
  /** What was asked, as { kind, type, member, args, sheet, grouped }. */
  actions = [];
  #objects = new Map();

  constructor(host, json) {
    Object.assign(this, { host, json });
  }

  /** The answer as JSON. Anything but a Refusal is a fault of the host and is thrown. */
  async run() {
    let index;
    try {
      checkPayload(this.json, "Request");
      const { Actions, ObjectPaths } = JSON.parse(this.json);
      this.paths = ObjectPaths;
      const Results = [];
      for (index = 0; index < Actions.length; index++) {
        const Value = await this.#perform(Actions[index]);
        if (Value !== undefined) Results.push({ ActionId: Actions[index].Id, Value });
      }
      index = undefined;
      for (const action of this.actions) this.host.faults.check(action, true);
      const answer = JSON.stringify({ Results });
      checkPayload(answer, "Response");
      return answer;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.error = error;
      return JSON.stringify({ Error: { Code: error.code, Message: error.message, ActionIndex: index } });
    }
  }

  async #perform({ ActionType, Name, ObjectPathId, ArgumentInfo, QueryInfo }) {
    const kind = ACTION[ActionType] ?? unknown(`actions of type ${ActionType}`);
    if (kind === "trace" || HOUSEKEEPING.includes(Name)) return undefined;
    const object = await this.#resolve(ObjectPathId);
    if (kind === "instantiate") {
      // A range has no key, so Excel keeps it for later batches under a reference.
      if (!/^Range(Areas)?$/.test(object?.$type)) return identify(object);
      return { _ReferenceId: String(this.host.references.push(object)) };
    }
    if (kind === "load") {
      const { Select = [], Expand = [], Top, Skip } = QueryInfo;
      if (Top || Skip) unknown("paged loads");
      if (object) this.#note(kind, object, "load", Select);
      return load(object, [...Select, ...Expand], this.host.version);
    }
    const member = memberName(Name);
    if (object === null) {
      return member === "delete" ? undefined : refuse("InvalidObjectPath", `${member} was used on a null object.`);
    }
    const args = await this.#arguments(ArgumentInfo);
    // The library sends a large array in parts, after this check of the whole.
    if (Name === "_ValidateArraySize") {
      if (args[0] === object.rowCount && args[1] === object.columnCount) return undefined;
      refuse("InvalidArgument", "The number of rows or columns in the input array doesn't match the range.");
    }
    this.#note(kind, object, member, args);
    if (kind === "set") return set(object, member, args[0], this.host.version);
    return call(object, member, args, this.host.version);
  }

  #note(kind, object, member, args) {
    const action = {
      kind,
      type: `Excel.${object.$type}`,
      member,
      args: args.map((arg) => (arg?.$type ? arg.address : arg)),
      sheet: object.$place?.sheet.name,
      grouped: this.host.undo.isGrouped,
    };
    this.actions.push(action);
    this.host.faults.check(action);
    this.host.undo.note(action, this);
  }

  /** Paths are followed when first used in a batch, so an index means what is at that place by then. */
  async #resolve(id) {
    if (!this.#objects.has(id)) this.#objects.set(id, await this.#follow(this.paths[id]));
    const object = this.#objects.get(id);
    object?.$check?.();
    return object;
  }

  async #follow({ ObjectPathType: type, Name, ParentObjectPathId, ArgumentInfo }) {
    if (type === PATH.root) return workbookObject(this.host);
    if (type === PATH.reference) return this.host.references[Name - 1];
    if (type === PATH.null) return null;
    if (type === PATH.new) unknown(Name);
    const parent = await this.#resolve(ParentObjectPathId);
    if (parent === null) return null;
    if (type === PATH.property) return get(parent, memberName(Name), this.host.version);
    const args = await this.#arguments(ArgumentInfo);
    if (Name === "_GetItem") return parent.$byId(args[0]);
    const member = type === PATH.indexer ? "getItem" : memberName(Name);
    this.#note("call", parent, member, args);
    return call(parent, member, args, this.host.version);
  }

  async #arguments({ Arguments = [], ReferencedObjectPathIds = [] } = {}) {
    const args = [];
    for (const [i, arg] of Arguments.entries()) {
      const id = ReferencedObjectPathIds[i];
      args.push(id > 0 ? await this.#resolve(id) : await this.#withRanges(arg));
    }
    return args;
  }

  /** A range inside plain data, such as a validation rule's source, becomes a formula. */
  async #withRanges(value) {
    if (value?.constructor !== Object) return value;
    if (value._ObjectPathId) return `=${(await this.#resolve(value._ObjectPathId)).$absolute}`;
    const fields = Object.entries(value).map(async ([key, field]) => [key, await this.#withRanges(field)]);
    return Object.fromEntries(await Promise.all(fields));
  }
}

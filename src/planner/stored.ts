import type { DecimalMark } from "../input/numberText";
import type { Form, Room } from "./figures";
import { areLinks, fromFormatOne, isCell, isFormatOne, isGrid, isRecord } from "./formatOne";
import { GRID_NAMES, type Inputs, TABLE_NAMES, type Tables } from "./inputs";
import { settled } from "./tables";
import { isTrackRecord, type TrackRecord } from "./track/record";

// Each scenario is one JSON text under its own key, so that a damaged or newer one spoils no other.
// docs/architecture.md describes the format.

const FORMAT_VERSION = 2;
export const KEY_PREFIX = "TrialSitePlanner.";
/** The pane's current inputs. */
export const DRAFT_KEY = `${KEY_PREFIX}draft`;
export const SCENARIO_PREFIX = `${KEY_PREFIX}scenario.`;
/** A study of the workbook that the pane has left for another. */
export const STUDY_PREFIX = `${KEY_PREFIX}study.`;

/** Digests of a sheet of results: of its layout and its values as we described them, and of its cells as we left them. */
export type Print = Record<"layout" | "values" | "cells", string>;

/** Ties the pane to a study's sheets. */
export interface Binding {
  /** Which set of names the study has. */
  copy: number;
  form: Form;
  title: string;
  currency: string;
  room?: Room;
  /** The input tables as last read from the sheets. */
  base: Tables;
  prints: Record<string, Print>;
  /** A digest of the inputs and form that the sheets of results were last brought up to, or "" if they must be looked at. */
  renewed: string;
}

export interface Scenario {
  name: string;
  inputs: Inputs;
  binding?: Binding;
  tracking?: TrackRecord;
}

export type Unreadable = "damaged" | "newer";

/** Typed numbers are stored as numbers, so that a colleague's other decimal mark cannot change them. */
export const storedText = (scenario: Scenario, mark: DecimalMark): string =>
  JSON.stringify({ version: FORMAT_VERSION, ...scenario, inputs: settled(scenario.inputs, mark).inputs });

const isInputs = (inputs: unknown): inputs is Inputs =>
  isRecord(inputs) &&
  isRecord(inputs.settings) &&
  Object.values(inputs.settings).every(isCell) &&
  GRID_NAMES.every((name) => isGrid(inputs[name]) && (inputs[name] as unknown[]).length > 0) &&
  typeof inputs.mustMeet === "boolean" &&
  typeof inputs.notes === "string" &&
  areLinks(inputs.links) &&
  (inputs.byCountry === undefined || isInputs(inputs.byCountry));

const isBinding = (binding: unknown): binding is Binding =>
  isRecord(binding) &&
  Number.isInteger(binding.copy) &&
  (binding.form === "live" || binding.form === "mail") &&
  [binding.title, binding.currency, binding.renewed].every((text) => typeof text === "string") &&
  (binding.room === undefined || (isRecord(binding.room) && Object.values(binding.room).every(Number.isInteger))) &&
  isRecord(binding.prints) &&
  Object.values(binding.prints).every(isRecord) &&
  TABLE_NAMES.every((name) => isRecord(binding.base) && isGrid(binding.base[name]));

export function readStored(text: unknown): Scenario | Unreadable {
  let stored: unknown;
  try {
    stored = JSON.parse(text as string);
  } catch {
    return "damaged";
  }
  if (!isRecord(stored)) return "damaged";
  const { version, name, inputs, binding, tracking, ...rest } = stored;
  if (typeof version === "number" && version > FORMAT_VERSION) return "newer";
  if (typeof name !== "string") return "damaged";
  if (version === 1 && isFormatOne(inputs)) return { name, inputs: fromFormatOne(inputs) };
  const isSound = version === FORMAT_VERSION && isInputs(inputs) && (binding === undefined || isBinding(binding));
  if (!isSound || (tracking !== undefined && !isTrackRecord(tracking))) return "damaged";
  return { ...rest, name, inputs, binding, ...(tracking && { tracking }) };
}

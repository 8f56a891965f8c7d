import { InputError } from "../domain/model/input-error";
import { type AnyProblem, parseAnyProblem } from "../domain/model/problem";
import { parseJson } from "./json";
import { isVrplib, readVrplib } from "./vrplib/read";
import type { Rounding } from "./vrplib/travel";

/** Reads the text of a problem file, JSON or VRPLIB. `source` names the file in messages. */
export function readProblem(text: string, source: string, round?: Rounding): AnyProblem {
  if (!isVrplib(text)) {
    const problem = parseAnyProblem(parseJson(text, source), source);
    if (round) throw new InputError(`${source}: --round is for VRPLIB files. In JSON, set travel.round`);
    return problem;
  }
  let instance: AnyProblem;
  try {
    instance = readVrplib(text, round);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${source}: ${error.message}`) : error;
  }
  return parseAnyProblem(instance, source);
}

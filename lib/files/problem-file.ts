import { InputError } from "../domain/model/input-error";
import { type Problem, parseProblem } from "../domain/model/problem";
import { parseJson } from "./json";
import { isVrplib, readVrplib } from "./vrplib/read";
import type { Rounding } from "./vrplib/travel";

/** Reads the text of a problem file, JSON or VRPLIB. `source` names the file in messages. */
export function readProblem(text: string, source: string, round?: Rounding): Problem {
  if (!isVrplib(text)) {
    const problem = parseProblem(parseJson(text, source), source);
    if (round) throw new InputError(`${source}: --round is for VRPLIB files. In JSON, set travel.round`);
    return problem;
  }
  let instance: Problem;
  try {
    instance = readVrplib(text, round);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${source}: ${error.message}`) : error;
  }
  return parseProblem(instance, source);
}

import { AsyncLocalStorage } from "node:async_hooks";
import {
  CONVENTION_CHOICES,
  CONVENTIONS_HEADER,
  type Conventions,
  findConventionsBy,
  parseConventions,
} from "../../domain/model/units";
import { listText } from "../../domain/model/words";
import { errorResponse } from "./error-response";
import { HttpError } from "./http-error";

const KNOWN: string[] = Object.values(CONVENTION_CHOICES).flat();

const ofRequest = new AsyncLocalStorage<Conventions>();
findConventionsBy(() => ofRequest.getStore());

/** Answers with sentences and sheets in the units that the request names. JSON's numbers are metric all the same. */
export async function inUnitsAskedFor(request: Request, answer: () => Promise<Response>): Promise<Response> {
  // A link to a download can set no header.
  const asked = request.headers.get(CONVENTIONS_HEADER) ?? new URL(request.url).searchParams.get("units");
  if (!asked) return answer();
  const unknown = asked.split(/[\s,]+/).find((word) => word && !KNOWN.includes(word));
  if (unknown === undefined) return ofRequest.run(parseConventions(asked), answer);
  const message = `Ullage-Units: “${unknown.slice(0, 40)}” is not among ${listText(KNOWN, KNOWN.length)}.`;
  return errorResponse(new HttpError(400, message));
}

/** One thing that is wrong with some input: where it is, such as `orders[3].litres`, and what is wrong there. */
export interface InputFault {
  place: string;
  cause: string;
}

const FAULTS_LISTED = 10;

/** Input that a person can mend. Its message is written for them, and is shown without a stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    message: string,
    readonly faults: InputFault[] = [],
  ) {
    super(message);
  }

  /** An error with a line for each of the first few faults. `source` names the file that they are in. */
  static listing(faults: InputFault[], source?: string): InputError {
    const lines = faults
      .slice(0, FAULTS_LISTED)
      .map(({ place, cause }) => [source, place, cause].filter(Boolean).join(": "));
    if (faults.length > FAULTS_LISTED) lines.push("… and more. Mend these first.");
    return new InputError(lines.join("\n"), faults.slice(0, FAULTS_LISTED));
  }
}

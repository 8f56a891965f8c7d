/** Something about the machine or the database that the user must put right. It is shown as one line. */
export class SetupError extends Error {
  override name = "SetupError";
}

import { InvalidArgumentError, Option } from "commander";

/** The console's address as people open it. */
export function urlOption(description: string): Option {
  return new Option("--url <address>", description).env("ULLAGE_URL").argParser(parseOrigin);
}

function parseOrigin(text: string): string {
  if (text === "") return text;
  if (!/^https?:\/\/[^/?#]+\/?$/i.test(text) || !URL.canParse(text)) {
    throw new InvalidArgumentError("Give an address with no path, such as https://ullage.example.com.");
  }
  return new URL(text).origin;
}

import { type Command, Option } from "commander";
import { newAccountSchema, passwordSchema } from "../domain/access/records";
import { ROLES, type Role } from "../domain/access/roles";
import { InputError } from "../domain/model/input-error";
import { addAccount, changeAccount, hasAccounts, listAccounts } from "../server/accounts/accounts";
import { issueSetupLink } from "../server/accounts/setup-link";
import { type DatabaseOptions, withDatabase } from "../server/db/open";
import { validate } from "../server/http/request";
import { dataOption } from "./data-option";
import { askForPassword } from "./password-prompt";
import { urlOption } from "./url-option";

const USUAL_ADDRESS = "http://127.0.0.1:3000";

export function registerAccount(program: Command): void {
  const account = program.command("account").description("manage who can sign in");
  const subcommand = (name: string, description: string) =>
    account.command(name).description(description).addOption(dataOption());

  subcommand("add <email>", "add an account; asks for its password, or reads it from standard input")
    .option("--name <name>", "the name that their changes are recorded under (default: the email)")
    .addOption(
      new Option("--role <role>", "default: administrator for the first account, then read-only").choices(ROLES),
    )
    .action(add);
  subcommand("link", "print a one-time link that makes the first administrator")
    .addOption(urlOption(`the address of the console (default: ${USUAL_ADDRESS})`))
    .action(printLink);
  subcommand("password <email>", "set a new password, and sign that person out everywhere").action(setPassword);
  subcommand("list", "list the accounts").action(list);
}

async function add(email: string, options: DatabaseOptions & { name?: string; role?: Role }): Promise<void> {
  const password = await askForPassword();
  await withDatabase(options, async () => {
    const isFirst = !(await hasAccounts());
    const { name = email, role = isFirst ? "administrator" : "read-only" } = options;
    if (isFirst && role !== "administrator") throw new InputError("The first account must be an administrator's.");
    const added = await addAccount(validate(newAccountSchema, { email, name, role, password }, "account"));
    console.log(`Added ${added.email} as ${added.role}.${isFirst ? " From now on everyone must sign in." : ""}`);
  });
}

function printLink(options: DatabaseOptions & { url?: string }): Promise<void> {
  return withDatabase(options, async () => {
    if (await hasAccounts()) {
      throw new InputError('There is an administrator already. "ullage account password" resets a lost password.');
    }
    console.log(await issueSetupLink(options.url || USUAL_ADDRESS));
  });
}

async function setPassword(email: string, options: DatabaseOptions): Promise<void> {
  const password = validate(passwordSchema, await askForPassword(), "password");
  await withDatabase(options, async () => {
    const found = (await listAccounts()).find((account) => account.email === email.toLowerCase());
    if (!found) throw new InputError(`No account has the email ${email}.`);
    await changeAccount(found.id, { password });
    console.log(`Set the password of ${found.email}.`);
  });
}

function list(options: DatabaseOptions): Promise<void> {
  return withDatabase(options, async () => {
    for (const { email, role, name } of await listAccounts()) console.log([email, role, name].join("\t"));
  });
}

import { Field, Select } from "@/components/ui";
import { ROLES, type Role } from "@/lib/domain/access/roles";

const MEANINGS: Record<Role, string> = {
  "read-only": "Sees everything but accounts, and changes nothing.",
  operator: "Keeps orders, stations and tanks.",
  dispatcher: "As an operator, and also makes and publishes plans.",
  manager: "As a dispatcher, and also keeps the fleet and runs scenarios.",
  administrator: "Everything, including settings, accounts and API tokens.",
};

export const roleName = (role: Role) => role[0].toUpperCase() + role.slice(1);

export function RoleSelect({ value, onChange }: { value: Role; onChange(role: Role): void }) {
  return (
    <Field label="Role" hint={MEANINGS[value]}>
      <Select
        value={value}
        onChange={onChange}
        options={ROLES.map((role) => ({ value: role, label: roleName(role) }))}
      />
    </Field>
  );
}

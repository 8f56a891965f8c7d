import type { UseQueryResult } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { ExportMenu } from "@/components/import/export-menu";
import { ImportButton } from "@/components/import/import-button";
import type { Table } from "@/components/import/sheet-address";
import { Button, ErrorState, LoadingState, Page } from "@/components/ui";
import { useMay } from "@/lib/client/session";
import type { Permission } from "@/lib/domain/access/roles";
import { HaulageBar } from "../haulage-bar";

interface RecordsPageProps {
  title: string;
  description: string;
  /** The page waits for all of these. */
  queries: UseQueryResult[];
  sheet: { table: Table; noun: string; day?: string };
  permission: Permission;
  add: { label: string; disabled?: boolean; onClick(): void };
  children: ReactNode;
}

/** The frame of the screens for jobs, sites and trucks. */
export function RecordsPage({ title, description, queries, sheet, permission, add, children }: RecordsPageProps) {
  const mayChange = useMay(permission);
  const failed = queries.find(({ error, data }) => error && !data);
  const isLoaded = queries.every(({ data }) => data);
  const actions = (
    <>
      {mayChange && <ImportButton {...sheet} />}
      <ExportMenu {...sheet} />
      {mayChange && (
        <Button variant="primary" icon={Plus} disabled={!isLoaded || add.disabled} onClick={add.onClick}>
          {add.label}
        </Button>
      )}
    </>
  );
  return (
    <>
      <HaulageBar />
      <Page fill title={title} description={description} actions={actions}>
        {failed && <ErrorState error={failed.error} onRetry={() => queries.map(({ refetch }) => refetch())} />}
        {!failed && (isLoaded ? children : <LoadingState />)}
      </Page>
    </>
  );
}

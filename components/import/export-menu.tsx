"use client";

import { Download } from "lucide-react";
import { Button, Menu, MenuItem, MenuLabel, MenuSeparator } from "@/components/ui";
import { exportAddress, nounOf, type TableProps, templateAddress } from "./sheet-address";

export function ExportMenu(props: TableProps) {
  return (
    <Menu trigger={<Button icon={Download}>Export</Button>}>
      <MenuLabel>{props.day ? `This day's ${nounOf(props)}` : `All ${nounOf(props)}`}</MenuLabel>
      <MenuItem download href={exportAddress(props, "xlsx")}>
        Excel workbook
      </MenuItem>
      <MenuItem download href={exportAddress(props, "csv")}>
        CSV
      </MenuItem>
      <MenuSeparator />
      <MenuLabel>To fill in</MenuLabel>
      <MenuItem download href={templateAddress(props.table, "xlsx")}>
        Excel template
      </MenuItem>
      <MenuItem download href={templateAddress(props.table, "csv")}>
        CSV template
      </MenuItem>
    </Menu>
  );
}

// Commands that run without a pane. Those that open one are addresses in manifest.xml.
import { defineCommand } from "../excel/commands.ts";
import { connect } from "../excel/host.ts";
import { copyVisibleRows } from "./copyVisibleRows.ts";

const host = connect();

defineCommand("copyVisibleRows", async (timeIsUp) => copyVisibleRows(await host, timeIsUp));

import { Spinner } from "@fluentui/react-components";
import type { ReactNode } from "react";

/** Fills the pane while there is nothing else to show. */
export function Waiting({ children }: { children: string }): ReactNode {
  return <Spinner style={{ flexGrow: 1 }} size="small" labelPosition="below" label={children} />;
}

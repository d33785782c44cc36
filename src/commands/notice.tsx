// The page in a command's dialog.
import { Button, Text } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { answerDialog, onQuestion } from "../excel/dialog.ts";
import { connect } from "../excel/host.ts";
import { Columns, Heading, Pane, Screen } from "../taskpane/controls/layout.tsx";
import { text } from "../taskpane/text.ts";
import { Themed } from "../taskpane/Themed.tsx";
import { CONFIRMED, type Message, messageInAddress, MISSING, parseMessage } from "./message.ts";

function Page({ title, lines, confirm, isRisky }: Message): ReactNode {
  const buttons = (
    <Columns>
      {confirm && (
        <Button appearance={isRisky ? "secondary" : "primary"} onClick={() => answerDialog(CONFIRMED)}>
          {confirm}
        </Button>
      )}
      <Button appearance={isRisky ? "primary" : "secondary"} onClick={() => answerDialog("closed")}>
        {confirm ? text.cancel : text.close}
      </Button>
    </Columns>
  );
  return (
    <Themed>
      <Pane label={text.product}>
        <Screen footer={buttons}>
          <Heading takeFocus>{title}</Heading>
          {lines.map((line) => (
            <Text key={line}>{line}</Text>
          ))}
        </Screen>
      </Pane>
    </Themed>
  );
}

void connect().then(({ app }) => {
  const root = createRoot(document.getElementById("root")!);
  const show = (message: Message = MISSING): void => root.render(<Page {...message} />);
  show(messageInAddress());
  if (app !== "browser") onQuestion((json) => show(parseMessage(json)));
});

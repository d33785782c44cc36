// The page in a command's dialog.
import { Button, Text } from "@fluentui/react-components";
import { createRoot } from "react-dom/client";
import { answerDialog } from "../excel/dialog.ts";
import { connect } from "../excel/host.ts";
import { Columns, Heading, Pane, Screen } from "../taskpane/controls/layout.tsx";
import { text } from "../taskpane/text.ts";
import { Themed } from "../taskpane/Themed.tsx";
import { CONFIRMED, messageInAddress } from "./message.ts";

const { title, lines, confirm } = messageInAddress();

const buttons = (
  <Columns>
    {confirm && (
      <Button appearance="primary" onClick={() => answerDialog(CONFIRMED)}>
        {confirm}
      </Button>
    )}
    <Button onClick={() => answerDialog("closed")}>{confirm ? text.cancel : text.close}</Button>
  </Columns>
);

void connect().then(() =>
  createRoot(document.getElementById("root")!).render(
    <Themed>
      <Pane label={text.product}>
        <Screen footer={buttons}>
          <Heading takeFocus>{title}</Heading>
          {lines.map((line) => (
            <Text key={line}>{line}</Text>
          ))}
        </Screen>
      </Pane>
    </Themed>,
  ),
);

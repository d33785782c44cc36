import { Caption1, Input, makeStyles, Text, Textarea } from "@fluentui/react-components";
import { Attach16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import type { Mail } from "../../engine/index.ts";
import { Card, Hint, Row } from "../controls/layout.tsx";
import { RecipeField } from "../recipe/problems.tsx";
import { useSheet } from "../recipe/sheetContext.ts";
import { text } from "../text.ts";

const words = text.send.mail;

const useStyles = makeStyles({ typed: { whiteSpace: "pre-wrap", overflowWrap: "anywhere" } });

/** The mail's templates, over what they give for the first recipient. */
export function MailFields({ mail }: { mail: Mail }): ReactNode {
  const styles = useStyles();
  const { recipe, sending, setRecipe } = useSheet();
  const change = (patch: Partial<Mail>): void => setRecipe({ ...recipe, mail: { ...mail, ...patch } });
  const sample = sending?.sample;

  return (
    <>
      <RecipeField label={words.subject} path={["mail", "subject"]}>
        <Input value={mail.subject} onChange={(_, { value }) => change({ subject: value })} />
      </RecipeField>
      <RecipeField label={words.body} hint={words.hint} path={["mail", "body"]}>
        <Textarea
          rows={4}
          resize="vertical"
          value={mail.body}
          onChange={(_, { value }) => change({ body: value })}
        />
      </RecipeField>
      {sample && (
        <Card label={words.sample}>
          <Hint>{words.sampleTo(text.send.recipients.addresses(sample.to, sample.cc))}</Hint>
          <Text weight="semibold" className={styles.typed}>
            {sample.subject}
          </Text>
          <Caption1 className={styles.typed}>{sample.body}</Caption1>
          <Row>
            <Attach16Regular />
            <Hint>{text.list(sample.attachments, 3)}</Hint>
          </Row>
        </Card>
      )}
      <Hint>{words.programs}</Hint>
    </>
  );
}

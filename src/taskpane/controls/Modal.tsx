import {
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
  makeStyles,
  tokens,
} from "@fluentui/react-components";
import { type ReactNode, useEffect, useState } from "react";
import { Stack } from "./layout.tsx";

const useStyles = makeStyles({
  surface: { padding: tokens.spacingHorizontalL, width: "calc(100% - 16px)", maxWidth: "560px" },
  body: { gridTemplateColumns: "minmax(0, 1fr) minmax(0, 1fr) auto" },
  title: { fontSize: tokens.fontSizeBase400, lineHeight: tokens.lineHeightBase400, overflowWrap: "anywhere" },
});

interface ModalProps {
  readonly title: string;
  readonly actions: ReactNode;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A dialog that is open for as long as it is rendered, and then gives the focus back. */
export function Modal({ title, actions, onClose, children }: ModalProps): ReactNode {
  const styles = useStyles();
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  useEffect(() => () => opener?.focus(), [opener]);
  return (
    <Dialog open onOpenChange={onClose}>
      <DialogSurface className={styles.surface}>
        <DialogBody className={styles.body}>
          <DialogTitle className={styles.title}>{title}</DialogTitle>
          <DialogContent>
            <Stack loose tabIndex={-1} data-keeps-focus>
              {children}
            </Stack>
          </DialogContent>
          <DialogActions>{actions}</DialogActions>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
}

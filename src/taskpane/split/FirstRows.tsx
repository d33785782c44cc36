import { Button, makeStyles, Spinner, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Recipe } from "../../engine/index.ts";
import type { PreviewCopy } from "../../worker/preview.ts";
import { Hint } from "../controls/layout.tsx";
import { Modal } from "../controls/Modal.tsx";
import { Notice } from "../controls/Notice.tsx";
import { explain } from "../explain.ts";
import { text } from "../text.ts";
import { useEngine } from "../useEngine.ts";

const useStyles = makeStyles({
  window: { overflowX: "auto" },
  grid: {
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    "& :is(th, td)": {
      maxWidth: "160px",
      padding: `${tokens.spacingVerticalXXS} ${tokens.spacingHorizontalSNudge}`,
      border: `1px solid ${tokens.colorNeutralStroke2}`,
      overflow: "hidden",
      textAlign: "start",
      textOverflow: "ellipsis",
      whiteSpace: "nowrap",
    },
    "& th": { backgroundColor: tokens.colorNeutralBackground3, fontWeight: tokens.fontWeightSemibold },
  },
});

interface FirstRowsProps {
  readonly recipe: Recipe;
  readonly sheet: string;
  readonly copy: PreviewCopy;
  readonly onClose: () => void;
}

/** The top of one copy as it will be, new formulas and all. */
export function FirstRows({ recipe, sheet, copy, onClose }: FirstRowsProps): ReactNode {
  const styles = useStyles();
  const { value: top, error, pending } = useEngine("firstRows", [recipe, sheet, copy.fileName]);

  return (
    <Modal title={copy.fileName} onClose={onClose} actions={<Button onClick={onClose}>{text.close}</Button>}>
      {pending && <Spinner size="small" aria-label={text.preview.pending} />}
      <Notice intent="error">{error !== undefined && explain(error)}</Notice>
      {top && (
        <>
          <div className={styles.window} role="region" aria-label={text.preview.firstRows} tabIndex={0}>
            <table className={styles.grid}>
              <thead>
                <tr>
                  {top.headers.map((header, column) => (
                    <th key={column} scope="col">
                      {header}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {top.rows.map((cells, row) => (
                  <tr key={row}>
                    {cells.map((cell, column) => (
                      <td key={column}>{cell}</td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
          <Hint>{text.preview.shown(top.rows.length, top.total, top.sheet)}</Hint>
        </>
      )}
    </Modal>
  );
}

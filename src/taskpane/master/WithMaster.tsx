import { useFocusFinders } from "@fluentui/react-components";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { PasswordError } from "../../engine/index.ts";
import type { Host } from "../../excel/host.ts";
import { engine } from "../../worker/client.ts";
import { PasswordDialog } from "../controls/PasswordDialog.tsx";
import { Waiting } from "../controls/Waiting.tsx";
import { text } from "../text.ts";
import { useAction } from "../useAction.ts";
import { MasterContext, type Master } from "./context.ts";
import { readMaster, type ReadMaster, type Source } from "./read.ts";
import { useEdits } from "./useEdits.ts";
import { Welcome } from "./Welcome.tsx";

/** Gets a master, from Excel if it can and else from the user, and then shows its children. */
export function WithMaster({ host, children }: { host: Host; children: ReactNode }): ReactNode {
  const [read, setRead] = useState<{ source: Source; overview: ReadMaster }>();
  const [choosing, setChoosing] = useState(!host.canRead);
  const [locked, setLocked] = useState<{ source: Source; isWrong: boolean }>();
  const opening = useAction();
  // Keeps Fluent UI's focus manager alive. If it goes with the password dialog, the page stays hidden from screen readers.
  useFocusFinders();

  function open(find: () => Source | Promise<Source>, password?: string): void {
    opening.start(async () => {
      const source = await find();
      if (password !== undefined) await engine.setPassword(password);
      try {
        setRead({ source, overview: await readMaster(source) });
        setChoosing(false);
      } catch (error) {
        if (!(error instanceof PasswordError)) throw error;
        setLocked({ source, isWrong: password !== undefined });
        setChoosing(true);
      }
    });
  }

  const openFromExcel = useEffectEvent(() => open(() => "excel"));
  useEffect(() => {
    if (host.canRead) openFromExcel();
  }, [host]);

  async function readAgain(): Promise<void> {
    if (!read) return;
    const overview = await readMaster(read.source);
    setRead((now) => (now?.source === read.source ? { ...now, overview } : now));
  }
  useEdits(read?.source === "excel" && !choosing ? read.overview.sheets : undefined, readAgain);

  async function goOnWith(file: Blob): Promise<void> {
    if (!read || read.source === "excel") return;
    const source = new File([file], read.source.name);
    setRead({ source, overview: await readMaster(source) });
  }

  const master: Master | undefined = read && {
    ...read.overview,
    host,
    live: read.source === "excel",
    readAgain,
    goOnWith,
    chooseAnother: () => setChoosing(true),
  };
  const welcome = choosing || (!master && opening.problem !== undefined);

  return (
    <>
      {opening.busy || (!master && !welcome) ? (
        <Waiting>{text.master.reading}</Waiting>
      ) : (
        welcome && (
          <Welcome
            host={host}
            problem={opening.problem}
            onOpen={open}
            onBack={master && (() => setChoosing(false))}
          />
        )
      )}
      {locked && (
        <PasswordDialog
          name={locked.source === "excel" ? undefined : locked.source.name}
          isWrong={locked.isWrong}
          onPassword={(password) => {
            setLocked(undefined);
            open(() => locked.source, password);
          }}
          onClose={() => setLocked(undefined)}
        />
      )}
      {/* Hidden, not removed, so that the recipe outlasts a change of file. */}
      {master && (
        <div style={{ display: choosing ? "none" : "contents" }}>
          <MasterContext value={master}>{children}</MasterContext>
        </div>
      )}
    </>
  );
}

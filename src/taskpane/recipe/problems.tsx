// The engine blames a field of the recipe for each fault. This shows the fault beside that field's control.
import { Field, type FieldProps } from "@fluentui/react-components";
import { createContext, type ReactNode, useContext, useLayoutEffect } from "react";
import type { FieldPath } from "../../engine/index.ts";

export interface Problem {
  readonly message: string;
  readonly field: FieldPath | undefined;
  /** Tells whether a control shows it; if none does, the preview has to. */
  readonly setShown: (shown: boolean) => void;
}

export const ProblemContext = createContext<Problem | undefined>(undefined);

export function blames(problem: Problem | undefined, path: FieldPath): boolean {
  return problem?.field !== undefined && path.every((step, at) => problem.field![at] === step);
}

/** A field that shows any fault at or below its `path`. */
export function RecipeField({ path, ...field }: FieldProps & { path: FieldPath | undefined }): ReactNode {
  const problem = useContext(ProblemContext);
  const mine = path && blames(problem, path) ? problem : undefined;
  const setShown = mine?.setShown;

  useLayoutEffect(() => {
    setShown?.(true);
    return () => setShown?.(false);
  }, [setShown]);

  return <Field {...field} hint={mine ? undefined : field.hint} validationMessage={mine?.message} />;
}

/** A fault at or below `path`, on its own: for a group of controls. */
export function ProblemAt({ path }: { path: FieldPath }): ReactNode {
  return blames(useContext(ProblemContext), path) && <RecipeField path={path} />;
}

import { Button, type ButtonProps, Link, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { Add16Regular, Dismiss16Regular } from "@fluentui/react-icons";
import { type MouseEventHandler, type ReactElement, type ReactNode, useRef } from "react";

const useStyles = makeStyles({
  small: { minWidth: "24px", flexShrink: 0 },
  link: {
    flexShrink: 0,
    fontSize: tokens.fontSizeBase200,
    paddingInlineStart: tokens.spacingHorizontalXS,
    ":first-child": { paddingInlineStart: 0 },
  },
  worded: { paddingInline: tokens.spacingHorizontalXS },
});

interface SmallButtonProps {
  readonly label: string;
  readonly onClick: () => void;
  readonly icon?: ReactElement;
  readonly disabled?: boolean;
  readonly tabIndex?: number;
  /** Words beside the icon. Without them the label shows on hover. */
  readonly children?: ReactNode;
}

export function SmallButton({ label, disabled, ...rest }: SmallButtonProps): ReactNode {
  const styles = useStyles();
  return (
    <Button
      className={mergeClasses(styles.small, !!rest.children && styles.worded)}
      appearance="subtle"
      size="small"
      aria-label={label}
      title={label}
      disabledFocusable={disabled}
      {...rest}
    />
  );
}

interface SmallLinkProps {
  /** For screen readers, where the words need their surroundings. */
  readonly label?: string;
  readonly onClick: MouseEventHandler<HTMLElement>;
  readonly children: string;
}

/** An action among lines of small print. */
export function SmallLink({ label, ...rest }: SmallLinkProps): ReactNode {
  return <Link className={useStyles().link} aria-label={label} {...rest} />;
}

/** For a control that goes when it is used, which would drop the keyboard's focus to the top of the page. */
export function keepFocusNear(control: Element | null): void {
  control?.closest<HTMLElement>("[data-keeps-focus]")?.focus({ preventScroll: true });
}

export function AddButton(props: SmallButtonProps): ReactNode {
  return <SmallButton icon={<Add16Regular />} {...props} />;
}

export function RemoveButton({ onClick, ...rest }: SmallButtonProps): ReactNode {
  const place = useRef<HTMLSpanElement>(null);
  function remove(): void {
    keepFocusNear(place.current);
    onClick();
  }
  return (
    <span ref={place}>
      <SmallButton icon={<Dismiss16Regular />} onClick={remove} {...rest} />
    </span>
  );
}

type FileButtonProps = Pick<ButtonProps, "appearance" | "icon" | "size" | "children"> & {
  readonly accept?: string;
  readonly multiple?: boolean;
  /** The user picks a folder, and `onFiles` gets all files in it and below it. */
  readonly picksFolder?: boolean;
  readonly onFiles: (files: [File, ...File[]]) => void;
};

/** A button that opens the system's file picker. */
export function FileButton({
  accept,
  multiple,
  picksFolder,
  onFiles,
  ...button
}: FileButtonProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        multiple={multiple}
        {...(picksFolder && { webkitdirectory: "" })}
        onChange={({ target }) => {
          const [first, ...others] = target.files ?? [];
          // Emptied, so that choosing the same file again counts as a change.
          target.value = "";
          if (first) onFiles([first, ...others]);
        }}
      />
    </>
  );
}

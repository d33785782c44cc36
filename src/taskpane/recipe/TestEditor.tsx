import { Field, Input } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { ColumnSummary, Comparison, FieldPath, Literal } from "../../engine/index.ts";
import { RemoveButton } from "../controls/buttons.tsx";
import { Choice } from "../controls/Choice.tsx";
import { Card, Columns, Fill, Hint, Row } from "../controls/layout.tsx";
import { text } from "../text.ts";
import { ColumnSelect } from "./ColumnSelect.tsx";
import { newTest, offersFor, readOffer, toOffer, type Offer, type Test } from "./conditions.ts";
import { findColumn, toLiteral } from "./edits.ts";
import { ProblemAt } from "./problems.tsx";
import { useSheet } from "./sheetContext.ts";
import { ValueList } from "./ValueList.tsx";

const words = text.conditions;

interface TestEditorProps {
  readonly label: string;
  readonly path: FieldPath;
  readonly test: Test;
  readonly onChange: (test: Test) => void;
  readonly onRemove: () => void;
}

/** One condition: a column, a test that fits its type, and what to compare with. */
export function TestEditor({ label, path, test, onChange, onRemove }: TestEditorProps): ReactNode {
  const columns = useSheet().summary?.columns ?? [];
  const { subject, negated } = test;
  const comparison = "op" in subject ? subject : undefined;
  const column = comparison && findColumn(columns, comparison.column);

  function chooseColumn(next: ColumnSummary): void {
    // A column that has gone is being mended, so the rest of the test stays.
    if (comparison?.column && !column) onChange({ negated, subject: { ...comparison, column: next.column } });
    else onChange(newTest(next.column, offersFor(next.type)[0]!));
  }

  return (
    <Card label={label}>
      <Row>
        <Fill>
          <ColumnSelect
            label={words.column}
            columns={columns}
            value={comparison?.column ?? ""}
            onChange={chooseColumn}
            after={[
              {
                label: words.rowNumber,
                chosen: !comparison,
                onChoose: () => onChange({ negated, subject: { rows: "" } }),
              },
            ]}
          />
        </Fill>
        <RemoveButton label={words.remove} onClick={onRemove} />
      </Row>
      {"rows" in subject ? (
        <Columns>
          <Choice
            label={words.test}
            value={toOffer("in", negated)}
            options={labelled(["in", "!in"])}
            onChange={(offer) => onChange({ subject, negated: readOffer(offer).negated })}
          />
          <Input
            aria-label={words.rowList}
            placeholder={words.rowsExample}
            value={subject.rows}
            onChange={(_, { value }) => onChange({ negated, subject: { ...subject, rows: value } })}
          />
        </Columns>
      ) : (
        subject.column !== "" && (
          <ComparisonEditor comparison={subject} negated={negated} column={column} onChange={onChange} />
        )
      )}
      {"rows" in subject && subject.exceptHidden && <Hint>{words.exceptHidden(subject.exceptHidden)}</Hint>}
      <ProblemAt path={path} />
    </Card>
  );
}

interface ComparisonEditorProps {
  readonly comparison: Comparison;
  readonly negated: boolean;
  readonly column: ColumnSummary | undefined;
  readonly onChange: (test: Test) => void;
}

function ComparisonEditor({ comparison, negated, column, onChange }: ComparisonEditorProps): ReactNode {
  const offer = toOffer(comparison.op, negated);
  const setValue = (value: Literal | Literal[]): void =>
    onChange({ negated, subject: { ...comparison, value } as Comparison });
  const operator = (
    <Choice
      label={words.test}
      value={offer}
      options={labelled([...new Set([...offersFor(column?.type), offer])], column?.type)}
      onChange={(next) => onChange(newTest(comparison.column, next, comparison))}
    />
  );

  switch (comparison.op) {
    case "blank":
      return operator;
    case "in":
      return (
        <>
          {operator}
          {column && (
            <ValueList key={column.letter} column={column} ticked={comparison.value} onChange={setValue} />
          )}
        </>
      );
    case "between": {
      const [low, high] = comparison.value;
      return (
        <>
          {operator}
          <Field label={words.from} orientation="horizontal">
            <ValueInput type={column?.type} value={low} onChange={(value) => setValue([value, high])} />
          </Field>
          <Field label={words.to} orientation="horizontal">
            <ValueInput type={column?.type} value={high} onChange={(value) => setValue([low, value])} />
          </Field>
        </>
      );
    }
    default:
      return (
        <>
          {operator}
          <ValueInput label={words.value} type={column?.type} value={comparison.value} onChange={setValue} />
        </>
      );
  }
}

interface ValueInputProps {
  readonly label?: string;
  readonly type: ColumnSummary["type"] | undefined;
  readonly value: Literal;
  readonly onChange: (value: Literal) => void;
}

function ValueInput({ label, type, value, onChange }: ValueInputProps): ReactNode {
  // A date picker would show as empty any other value that an imported recipe has here.
  const date = type === "date" && /^(\d+-\d\d-\d\d)?$/.test(String(value));
  return (
    <Input
      aria-label={label}
      placeholder={label}
      type={date ? "date" : "text"}
      inputMode={type === "number" ? "decimal" : undefined}
      value={String(value)}
      onChange={(_, data) => onChange(type === "number" ? toLiteral(data.value) : data.value)}
    />
  );
}

function labelled(offers: readonly Offer[], type?: ColumnSummary["type"]): [Offer, string][] {
  const forDates: Partial<Record<Offer, string>> = type === "date" ? words.dateTests : {};
  return offers.map((offer) => {
    const { op, negated } = readOffer(offer);
    return [offer, forDates[offer] ?? words.tests[op][negated ? 1 : 0]];
  });
}

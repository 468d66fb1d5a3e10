/** A list in a form, to which the user adds rows of inputs. */
import type { ReactNode } from "react";
import { words } from "@/text/words";
import { Button } from "@/ui";
import type { Errors } from "../checks";
import type { Binding } from "../useForm";
import "./rows.css";

/** Binds one input of a row. Its `name` is `list[index].key`, unless the request has another path for it. */
export type Cell<Row> = <Key extends keyof Row & string>(key: Key, name?: string) => Binding<Row[Key]>;

interface Props<Row> extends Binding<Row[]> {
  errors: Errors;
  /** "Tier 2" */
  legend: (number: number) => string;
  addLabel: string;
  blank: () => Row;
  least?: number;
  most: number;
  children: (cell: Cell<Row>, row: Row) => ReactNode;
}

export function Rows<Row>(props: Props<Row>) {
  const { name, value: rows, onChange, errors, legend, addLabel, blank, least = 0, most, children } = props;
  function cellOf(row: Row, index: number): Cell<Row> {
    return (key, path = `${name}[${index}].${key}`) => ({
      name: path,
      value: row[key],
      error: errors[path],
      onChange: (value) => onChange(rows.map((each, place) => (place === index ? { ...row, [key]: value } : each))),
    });
  }
  return (
    <>
      {rows.map((row, index) => (
        <fieldset key={index} className="field-row stack">
          <legend>{legend(index + 1)}</legend>
          {children(cellOf(row, index), row)}
          {rows.length > least && (
            <div className="row">
              <Button
                kind="quiet"
                aria-label={`${words.remove}: ${legend(index + 1)}`}
                onClick={() => onChange(rows.filter((_, place) => place !== index))}
              >
                {words.remove}
              </Button>
            </div>
          )}
        </fieldset>
      ))}
      {rows.length < most && (
        <div className="row">
          <Button onClick={() => onChange([...rows, blank()])}>{addLabel}</Button>
        </div>
      )}
    </>
  );
}

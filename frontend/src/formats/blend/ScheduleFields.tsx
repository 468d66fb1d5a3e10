import type { Side } from "@/api/types";
import type { Setting } from "@/formats/format";
import { Checks, NumberField, type FormState } from "@/forms";
import { Big } from "@/text/decimals";
import { priceUnit } from "@/text/figures";
import { unitsName } from "@/text/units";
import { words } from "@/text/words";
import { Button } from "@/ui";
import { deepField } from "./inputs";
import { t } from "./messages";
import { BLANK_POINT, MAX_POINTS, readSchedule } from "./schedule";
import { ScheduleChart } from "./ScheduleChart";
import type { BlendRules, Eligibility, Point } from "./types";

interface Props extends Setting<BlendRules> {
  side: Side;
  form: Pick<FormState<{ schedule: Point[] }>, "values" | "errors" | "set">;
  limits?: Eligibility;
}

/** The schedule as a table of inputs, and as a chart that follows them. */
export function ScheduleFields({ market, rules, side, form, limits }: Props) {
  const rows = form.values.schedule;
  const setRows = (schedule: Point[]) => form.set({ schedule });
  const cell = (index: number, name: keyof Point) =>
    deepField(form, `schedule[${index}].${name}`, rows[index]![name], (text) =>
      setRows(rows.map((row, at) => (at === index ? { ...row, [name]: text } : row))),
    );
  // Rows not yet filled in are left out, so that the chart stays while one is being added.
  const filled = rows.filter((row) => row.price.trim() && row.quantity.trim());
  const trial = new Checks();
  const schedule = readSchedule(filled, trial, side, rules);
  return (
    <fieldset className="field stack tight">
      <legend>{t.schedule[side]}</legend>
      <p className="hint">{t.scheduleHint[side]}</p>
      <table className="schedule-rows">
        <thead>
          <tr>
            <th scope="col">{`${words.price} (${priceUnit(market)})`}</th>
            <th scope="col">{t.inAll(unitsName(market.unit))}</th>
            {rows.length > 1 && (
              <th scope="col">
                <span className="unseen">{words.remove}</span>
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map((_, index) => (
            <tr key={index}>
              <td>
                <NumberField label={`${words.price} ${index + 1}`} {...cell(index, "price")} />
              </td>
              <td>
                <NumberField label={`${words.quantity} ${index + 1}`} {...cell(index, "quantity")} />
              </td>
              {rows.length > 1 && (
                <td>
                  <Button
                    kind="quiet"
                    aria-label={t.removeRow(index + 1)}
                    onClick={() => setRows(rows.filter((_row, at) => at !== index))}
                  >
                    ×
                  </Button>
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
      <div className="row">
        {rows.length < MAX_POINTS && <Button onClick={() => setRows([...rows, BLANK_POINT])}>{t.addRow[side]}</Button>}
        {isUnsorted(rows, side, rules) && (
          <Button onClick={() => setRows(sorted(rows, side, rules))}>{t.sortRows}</Button>
        )}
      </div>
      {trial.passed && schedule.length > 0 && (
        <ScheduleChart {...{ market, rules, side, schedule, limits }} summary={t.chart.summary} />
      )}
    </fieldset>
  );
}

function sorted(rows: Point[], side: Side, rules: BlendRules): Point[] {
  const price = (row: Point) => Big(new Checks().price("price", row.price, rules));
  return [...rows].sort((a, b) => price(a).cmp(price(b)) * (side === "sell" ? 1 : -1));
}

function isUnsorted(rows: Point[], side: Side, rules: BlendRules): boolean {
  return rows.every((row) => row.price.trim()) && sorted(rows, side, rules).some((row, index) => row !== rows[index]);
}

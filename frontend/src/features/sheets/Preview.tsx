import type { ReactNode } from "react";
import { sharedUnit } from "@/api/commodities";
import type { Market, Schemas, Side } from "@/api/types";
import { t as formats } from "@/formats/messages";
import { figure, listed, money, quantity } from "@/text/figures";
import { dateTime, fullDay, zoneName } from "@/text/times";
import { words } from "@/text/words";
import { Badge, Facts, Notice } from "@/ui";
import type { Report } from "./importing";
import { t } from "./messages";
import "./sheets.css";

type Column = Schemas["ImportColumn"];

/** The server's own words for these name the API's options. */
const NOTES: Partial<Record<string, string>> = {
  encoding_guessed: t.encodingGuessed,
  quotes_unused: formats.quotesUnused,
};
type Values = Schemas["ImportRow"]["values"];

const FIGURES: Column["kind"][] = ["price", "money", "sum", "quantity", "count", "share", "degrees"];
const TONES = { created: "good", changed: "warning", unchanged: "neutral" } as const;

/** Values are shown as they were understood, in the market's units, and not as they were typed. */
export function Preview({ report, market }: { report: Report; market?: Market }) {
  const { first_rows: rows, lowest_price: lowest, highest_price: highest } = report;
  const columns = report.columns.filter(({ name }) => rows.some(({ values }) => name in values));
  const align = ({ kind }: Column) => (FIGURES.includes(kind) ? "number" : undefined);
  const units = new Map(market?.commodities.map(({ name, unit }) => [name, unit]));
  const goodsOf = ({ product }: Values) =>
    market && { ...market, unit: units.get(String(product)) ?? sharedUnit(market) };
  const hasTimes = columns.some(({ kind }) => kind === "time" || kind === "end");
  return (
    <>
      <Notice title={report.created + report.changed ? t.notYet : t.nothingNew}>{t.counts(report)}</Notice>
      {market && lowest && highest && (
        <Facts
          facts={[
            [t.lowestPrice, money(lowest, market)],
            [t.highestPrice, money(highest, market)],
          ]}
        />
      )}
      <Notes notes={report.notes} />
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- A frame that scrolls needs the keyboard. */}
      <section className="sheet" tabIndex={0} aria-label={t.rowsRead}>
        <table>
          <thead>
            <tr>
              <th scope="col">{t.row}</th>
              {columns.map((column) => (
                <th key={column.name} scope="col" className={align(column)}>
                  {column.heading.replace(/ *[([].*/, "")}
                </th>
              ))}
              <th scope="col">{t.effect}</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ row, change, values }) => (
              <tr key={row}>
                <td>{row}</td>
                {columns.map((column) => (
                  <td key={column.name} className={align(column)}>
                    {shown(column, values[column.name], goodsOf(values))}
                  </td>
                ))}
                <td>
                  <Badge tone={TONES[change]}>{t.changes[change]}</Badge>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {report.rows > rows.length && <p className="hint">{t.firstRows(rows.length, report.rows)}</p>}
      {hasTimes && market && <p className="hint">{t.timesIn(zoneName(market.timezone))}</p>}
    </>
  );
}

/** The choices that were made in reading a file. */
export function Notes({ notes }: Pick<Report, "notes">) {
  return notes.map((note) => (
    <Notice key={note.code} tone="warning">
      {NOTES[note.code] ?? note.text}
    </Notice>
  ));
}

function shown({ name, kind }: Column, value: Values[string] | undefined, market?: Market): ReactNode {
  if (value === undefined) return null;
  if (typeof value === "boolean") return value ? t.yes : t.no;
  if (Array.isArray(value)) return listed(value.map((side) => words.sides[side as Side])) || words.none;
  if (kind === "side") return words.sides[value as Side];
  if (name === "direction" && (value === "in" || value === "out")) return t.directions[value];
  if (kind === "day") return fullDay(value);
  if (kind === "time" || kind === "end") return dateTime(value, market?.timezone);
  if (market && (kind === "price" || kind === "money")) return money(value, market);
  if (market && kind === "quantity") return quantity(value, market);
  if (/^[0-9a-f]{8}-[0-9a-f]{4}-/.test(value)) return <code>{value.slice(0, 8)}</code>;
  return FIGURES.includes(kind) ? figure(value) : value;
}

import type { ReactNode } from "react";
import { words } from "@/text/words";
import { Button } from "./buttons";
import { Empty } from "./marks";
import { useShowMore } from "./useShowMore";

const ROWS_AT_ONCE = 50;

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  kind?: "number" | "actions";
}

export interface TableProps<Row> {
  /** Names the table for screen readers. */
  label: string;
  /** One that is false is left out. */
  columns: (Column<Row> | false)[];
  rows: Row[];
  rowKey?: (row: Row) => string | number;
  empty: ReactNode;
}

/** Shows a long list 50 rows at a time. */
export function Table<Row>({ rows, ...table }: TableProps<Row>) {
  const { items, showMore } = useShowMore(rows, ROWS_AT_ONCE);
  return <Rows {...table} rows={items} showMore={showMore} />;
}

/** On a phone, a table of more than three columns, or of three with buttons, becomes a list of cards. */
export function Rows<Row>({
  label,
  columns,
  rows,
  rowKey,
  empty,
  showMore,
}: TableProps<Row> & { showMore?: () => void }) {
  if (!rows.length) return <Empty>{empty}</Empty>;
  const shown = columns.filter((column) => column !== false);
  return (
    <>
      <table
        aria-label={label}
        className={shown.length > (shown.at(-1)?.kind === "actions" ? 2 : 3) ? "wide" : undefined}
      >
        <thead>
          <tr>
            {shown.map(({ title, kind }) => (
              <th key={title} scope="col" className={kind}>
                {kind === "actions" ? <span className="unseen">{title}</span> : title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={rowKey?.(row) ?? index}>
              {shown.map(({ title, kind, cell }) => (
                <td key={title} className={kind} data-title={title}>
                  {kind === "actions" ? <div className="row">{cell(row)}</div> : cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {showMore && <Button onClick={showMore}>{words.showMore}</Button>}
    </>
  );
}

/** Long lists, which the server pages and searches. */
import type { QueryKey } from "@tanstack/react-query";
import { useDeferredValue, useEffect, useState, type ReactNode } from "react";
import { usePages, type ReadPage } from "@/api/paging";
import { words } from "@/text/words";
import { Boundary } from "./Boundary";
import { Rows, type TableProps } from "./Table";
import { useUrlParameter } from "./useUrlParameter";

const TYPING_PAUSE_MS = 250;

type PagedProps<Row> = { queryKey: QueryKey; readPage: ReadPage<Row> } & Omit<TableProps<Row>, "rows">;

export function PagedTable<Row>({ queryKey, readPage, ...table }: PagedProps<Row>) {
  const { items, showMore } = usePages(queryKey, readPage);
  return <Rows {...table} rows={items} showMore={showMore} />;
}

/** A search box above a list. The search is kept in the URL. */
export function Searchable({ children }: { children: (search: string | undefined) => ReactNode }) {
  const [search, setSearch] = useUrlParameter("search");
  const [text, setText] = useState(search);
  useEffect(() => {
    if (text.trim() === search) return;
    const timer = setTimeout(() => setSearch(text.trim()), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text, search, setSearch]);
  const shown = useDeferredValue(search);
  return (
    <>
      <input
        type="search"
        aria-label={words.search}
        placeholder={words.search}
        maxLength={100}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <Boundary>{children(shown || undefined)}</Boundary>
    </>
  );
}

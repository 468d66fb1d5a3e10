import { useSuspenseInfiniteQuery, type QueryKey } from "@tanstack/react-query";
import type { Page } from "./types";

export type ReadPage<Item> = (query: { cursor?: string; limit: number }) => Promise<Page<Item>>;

/** A list that grows by a page when asked. */
export function usePages<Item>(queryKey: QueryKey, readPage: ReadPage<Item>, limit = 25) {
  const query = useSuspenseInfiniteQuery({
    queryKey: [...queryKey, "pages", limit],
    queryFn: ({ pageParam }) => readPage({ cursor: pageParam, limit }),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next,
  });
  return {
    items: query.data.pages.flatMap((page) => page.items),
    showMore: query.hasNextPage ? () => void query.fetchNextPage() : undefined,
  };
}

export async function allItems<Item>(readPage: ReadPage<Item>): Promise<Item[]> {
  const items: Item[] = [];
  let cursor: string | undefined;
  do {
    const page = await readPage({ cursor, limit: 1000 });
    items.push(...page.items);
    cursor = page.next ?? undefined;
  } while (cursor);
  return items;
}

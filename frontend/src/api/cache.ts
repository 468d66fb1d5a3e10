/** What has been read from the server, and when it is read again. */
import {
  MutationCache,
  QueryCache,
  QueryClient,
  useMutation,
  useSuspenseQuery,
  type Query,
  type QueryKey,
} from "@tanstack/react-query";
import { isInDoubt, isRefusal } from "./client";

export const ME = ["me"];
const READ_AGAIN_MS = 5000;

function checkSignIn(error: Error): void {
  if (["not_signed_in", "csrf_failed", "second_factor_needed"].some((code) => isRefusal(error, code))) {
    void queryClient.invalidateQueries({ queryKey: ME });
  }
}

export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError: checkSignIn }),
  mutationCache: new MutationCache({ onError: checkSignIn }),
  defaultOptions: {
    queries: {
      networkMode: "always",
      refetchOnReconnect: true,
      // An event is not sent twice, so a refresh that failed would leave the page out of date until the next one.
      refetchInterval: ({ state }) => isInDoubt(state.error) && READ_AGAIN_MS,
      retry: (failures, error) => failures < 2 && isInDoubt(error),
    },
    // An order must fail while its trader watches, not wait in a queue and be sent at some later time.
    mutations: { networkMode: "always" },
  },
});

queryClient.setQueryDefaults(["once"], { staleTime: "static" });
// No stream tells of a market that the page does not follow, such as one to which the user has just been admitted.
for (const key of ["all markets", "unfinished auctions"])
  queryClient.setQueryDefaults([key], { refetchInterval: 30_000 });

/** The key of something that only one market's events can change. Any event refreshes all other keys. */
export function marketKey(marketId: string, ...rest: unknown[]): QueryKey {
  return ["market", marketId, ...rest];
}

/** Read from the server, and keep it fresh. The nearest Boundary shows the wait and any failure. */
export function useRead<Data>(queryKey: QueryKey, read: () => Promise<Data>): Data {
  const { data, error } = useSuspenseQuery({ queryKey, queryFn: read });
  // What was read stays on the page through a lost connection, but not once the user may no longer see it.
  if (isRefusal(error, "not_found")) throw error;
  return data;
}

/** For what never changes, such as a round's book. */
export function readOnce<Data>(queryKey: QueryKey, read: () => Promise<Data>): Promise<Data> {
  return queryClient.fetchQuery({ queryKey: ["once", ...queryKey], queryFn: read, retry: false });
}

/** A change on the server, after which all that is on the page is read again. */
export function useAction<Input, Output>(send: (input: Input) => Promise<Output>) {
  return useMutation({ mutationFn: send, gcTime: 0, onSettled: () => void queryClient.invalidateQueries() });
}

const REFRESH_GAP_MS = 400;
const changedMarkets = new Set<string>();
let refreshing = false;

/** However fast a market's events come, one refresh runs at a time. */
export async function refreshMarket(marketId: string): Promise<void> {
  changedMarkets.add(marketId);
  if (refreshing) return;
  refreshing = true;
  while (changedMarkets.size) {
    const markets = new Set(changedMarkets);
    changedMarkets.clear();
    const predicate = ({ queryKey: [scope, id] }: Query) =>
      scope === "market" ? markets.has(id as string) : scope !== "me" && scope !== "once";
    // A first read that is under way is not restarted, and may predate the event.
    const firstReads = queryClient.isFetching({ predicate: (query) => predicate(query) && !query.state.dataUpdatedAt });
    await queryClient.invalidateQueries({ predicate });
    if (firstReads) markets.forEach((id) => changedMarkets.add(id));
    await new Promise((resume) => setTimeout(resume, REFRESH_GAP_MS));
  }
  refreshing = false;
}

export function forgetFailedReads(): void {
  queryClient.removeQueries({
    predicate: ({ state }) =>
      state.status === "error" && (state.data === undefined || isRefusal(state.error, "not_found")),
  });
}

import { useQuery } from "@tanstack/react-query";
import { answer, api } from "@/api/client";

const LOOK_AGAIN_MS = 20_000;

export const UNREAD = ["unread notices"];

/** Notices are made a moment after the events that refresh the page, and in markets that it does not follow. */
export function useUnreadCount(): number {
  const { data } = useQuery({
    queryKey: UNREAD,
    queryFn: () => answer(api.GET("/api/v1/notices/unread")),
    refetchInterval: LOOK_AGAIN_MS,
  });
  return data?.count ?? 0;
}

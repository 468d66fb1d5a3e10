import { Link } from "wouter";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { t } from "./messages";

export default function BoardLink() {
  const board = useRead(["board", "any"], () => answer(api.GET("/api/v1/board", { params: { query: { limit: 1 } } })));
  if (!board.items.length) return null;
  return (
    <p>
      <Link href="/board">{t.seeBoard}</Link>
    </p>
  );
}

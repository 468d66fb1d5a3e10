import { Link } from "wouter";
import { answer, api } from "@/api/client";
import { usePages } from "@/api/paging";
import { t as contracts } from "@/features/contracts/detail/messages";
import { words } from "@/text/words";
import { Button } from "@/ui";

const AT_ONCE = 5;

/** Links to the contracts that hold an auction up. */
export function Waiting({ auction_id, on }: { auction_id: string; on: "agreement" | "dispute" }) {
  const filter = on === "dispute" ? { status: "disputed" as const } : { claimed: true };
  const { items, showMore } = usePages(
    ["waiting contracts", auction_id, on],
    (page) => answer(api.GET("/api/v1/contracts", { params: { query: { ...page, ...filter, auction_id } } })),
    AT_ONCE,
  );
  return (
    <div className="row">
      {items
        .filter(({ status }) => (status === "disputed") === (on === "dispute"))
        .map(({ id, number }) => (
          <Link key={id} href={`/contracts/${id}`}>
            {contracts.contractNumber(number)}
          </Link>
        ))}
      {showMore && (
        <Button kind="link" onClick={showMore}>
          {words.showMore}
        </Button>
      )}
    </div>
  );
}

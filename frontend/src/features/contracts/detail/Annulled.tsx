import { useQuery } from "@tanstack/react-query";
import { readAuction } from "@/api/reads";
import type { Contract } from "@/api/types";
import { AnnulmentNotice } from "@/results/Annulments";

/** For a cancelled contract. A carrier or a former member may not see the auction, and has the reason in the history. */
export function Annulled({ contract: { auction_id, commodity_id } }: { contract: Contract }) {
  const { data: auction } = useQuery({ queryKey: ["auction", auction_id], queryFn: () => readAuction(auction_id) });
  const annulment = auction?.annulments.find(({ commodities }) => commodities.includes(commodity_id));
  return auction && annulment && <AnnulmentNotice auction={auction} annulment={annulment} />;
}

import type { Feature } from "@/shell/feature";
import { AuctionPage } from "./AuctionPage";

export default { routes: [{ path: "/auctions/:id", page: AuctionPage }] } satisfies Feature;

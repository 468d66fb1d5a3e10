import { t as _ } from "@lingui/core/macro";

export const t = {
  round: (round: number) => _`Round ${round}`,
  howItWorks: _`How it works`,
  practice: _`This is a practice market. Its contracts bind nobody.`,
  paused: _`The clock is stopped. No order can be sent or changed until the auction resumes.`,
  cancelled: _`This auction was cancelled. Nothing was bought or sold.`,
  halted: _`The result could not be worked out, and waits for an operator. All orders are kept.`,
  clearing: _`The round has closed. The result will appear here by itself.`,
  operatorSaid: (reason: string) => _`The operator’s note: ${reason}`,
  nextAuction: _`Go to the next auction`,
};

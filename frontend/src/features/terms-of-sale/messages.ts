import { t as _ } from "@lingui/core/macro";

export const t = {
  overdue: _`You have a payment that is overdue.`,
  overdueMeans: _`Until it is recorded, this market takes no new or higher bid from you.`,
  seeOwed: _`See what you owe`,
  deposit: (amount: string) => _`Your deposit of ${amount} will pay your next invoices.`,
  depositAdds: (amount: string, left: string) =>
    _`Your deposit of ${amount} adds to your credit limit. You can still bid for ${left}.`,
};

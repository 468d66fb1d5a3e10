import { plural, t as _ } from "@lingui/core/macro";

export const t = {
  afterTheSale: _`After the sale`,
  done: _({ message: "Done", context: "a step after the sale" }),
  nothingToDo: _`There is nothing to deliver or to pay.`,
  sealed: {
    direct: _`Some of this auction’s orders are still live, so its trades are sealed. You will see its deliveries once those orders have ended.`,
    operator: _`Some of this auction’s orders are still live, so its trades are sealed. You can confirm deliveries and issue invoices once those orders have ended.`,
  },

  deliveries: _`Deliveries`,
  noContracts: _`No contract stands.`,
  confirmed: (count: number, all: number) => _`Confirmed: ${count} of ${all}.`,
  awaitAgreement: (count: number) =>
    plural(count, { one: "1 quantity awaits agreement", other: `${count} quantities await agreement` }),
  inDispute: (count: number) => plural(count, { one: "1 contract in dispute", other: `${count} contracts in dispute` }),
  deliveryLists: _`Delivery lists to print`,
  markAll: _`Mark all delivered`,
  markEffect: (count: number) =>
    plural(count, {
      one: "This confirms 1 delivery: in full, or at a lower quantity if the seller has given one.",
      other: `This confirms ${count} deliveries: in full, or at a lower quantity where the seller has given one.`,
    }),
  leftOut: (count: number) =>
    plural(count, {
      one: "1 contract is left out, as it is in dispute or its quantity awaits agreement.",
      other: `${count} contracts are left out, as they are in dispute or their quantity awaits agreement.`,
    }),
  shortFirst: _`If something arrived short, record that on its contract first. A mark cannot be taken back.`,

  invoices: _`Invoices`,
  papersFollow: _`A contract is invoiced once its delivery is confirmed.`,
  readyToInvoice: (count: number) =>
    plural(count, { one: "1 contract is ready to invoice.", other: `${count} contracts are ready to invoice.` }),
  feesReady: _`Fees or penalties are ready to invoice.`,
  papersIssued: (count: number) => plural(count, { one: "1 paper issued", other: `${count} papers issued` }),
  issue: _`Issue invoices`,
  issueEffect: _`Each buyer gets an invoice for what was delivered, and each seller or carrier an account sale. A paper never changes: a later correction makes a credit note.`,
  furtherPaper: (count: number) =>
    plural(count, {
      one: "1 contract is not confirmed or is in dispute. It will go on a further paper.",
      other: `${count} contracts are not confirmed or are in dispute. They will go on further papers.`,
    }),
  detailsMissing: _`Some legal details are missing`,
  fillInFirst: _`They cannot be added to a paper afterwards, so fill them in first.`,
  theExchange: _`The exchange`,
  details: { name: _`name`, address: _`address`, tax_id: _`tax number`, bank_account: _`bank account` },
  checkTaxLaw: _`Marketday knows no country’s rules. Check these papers against your local tax law.`,

  noPapersYet: _`This follows the invoices.`,
  overdue: (count: number) => plural(count, { one: "1 overdue", other: `${count} overdue` }),
  money: {
    in: {
      title: _`Money in`,
      left: (amount: string, count: number) =>
        plural(count, { one: `${amount} is unpaid, on 1 paper.`, other: `${amount} is unpaid, on ${count} papers.` }),
      allPaid: _`Every invoice is paid.`,
      list: _`All unpaid invoices`,
      record: _`Record money in`,
    },
    out: {
      title: _`Payouts`,
      left: (amount: string, count: number) =>
        plural(count, {
          one: `${amount} is to be paid out, on 1 paper.`,
          other: `${amount} is to be paid out, on ${count} papers.`,
        }),
      allPaid: _`Everything is paid out.`,
      list: _`Payout list with bank accounts`,
      record: _`Record payouts`,
    },
  },
  paidDirectly: _`Payment to the sellers`,
  unpaidContracts: (amount: string, count: number) =>
    plural(count, {
      one: `1 contract, for ${amount}, is not marked paid.`,
      other: `${count} contracts, for ${amount}, are not marked paid.`,
    }),
  allContractsPaid: _`Every contract is marked paid.`,
  whoOwesWhat: _`Who owes what`,

  annul: _`Annul`,
  annulTitle: _`Annul trades of this auction`,
  annulWhat: _`What to annul`,
  whole: _`The whole auction`,
  chooseWhat: _`Choose the whole auction, or one product.`,
  annulCancels: _`All its contracts are cancelled, even those that are delivered or paid. Fees and penalties are given back.`,
  annulMoney: {
    direct: _`Sellers must themselves give back any money that they were paid.`,
    operator: _`Papers that are already issued get credit notes.`,
  },
  annulAlso: [
    _`Everyone who took part is told, and the price history no longer shows its price or volume.`,
    _`The published result and its proof stay as they were.`,
  ],
  annulIsFinal: _`This cannot be undone.`,
  reasonIsSeen: _`Every member can read it, and it goes in the log.`,

  stillToSettle: _`Sales still to settle`,
  toConfirm: (count: number) =>
    plural(count, { one: "1 delivery to confirm", other: `${count} deliveries to confirm` }),
  toIssue: _`Invoices to issue`,
  toCollect: (amount: string) => _`${amount} to collect`,
  toPayOut: (amount: string) => _`${amount} to pay out`,
};

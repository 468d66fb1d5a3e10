import { t as _ } from "@lingui/core/macro";

export const t = {
  proof: _`Proof`,
  downloadReceipt: _`Download the signed receipt`,
  publicKeys: _`The exchange’s public keys`,
  signedUse: _`With these two files you can show anyone that the exchange took your order. They will see its price and quantity.`,
  inBook: _`✓ Checked: this order was in at the close`,
  inRound: (revision: number, round: number) => _`✓ Checked: revision ${revision} was in when round ${round} closed`,
  howChecked: _`At the close, the exchange published one digest of all the orders. Your browser has just worked out that this order, exactly as you see it, is part of it. Every member should see the same digest.`,
  notShown: _`The exchange could not show that this order was in at the close`,
  keepReceipt: _`Keep this receipt, and ask the operator to explain.`,
  receipt: _`Your receipt`,
  digest: _`Digest of all orders`,
  record: _`Record`,
  recordHolds: _`The record holds this auction's orders, so share it only with those who may see them. With it, the result can be checked on any computer by the command`,
  recordSealed: _`The record stays sealed while any of this auction's orders is still live.`,
  download: _`Download the record`,
};

/** Where a page can say it better than the API does. Any other refusal is shown as the server words it. */
import { t as _ } from "@lingui/core/macro";

export const refusals = {
  missing_field: _`Fill this in.`,
  number_out_of_range: _`This number has too many digits.`,
  not_found: _`This does not exist, or you may not see it.`,
  forbidden: _`Your role does not allow this.`,
  not_signed_in: _`Your sign-in has ended. Sign in again.`,
  csrf_failed: _`Your sign-in has changed. Try again.`,
  unavailable: _`The exchange cannot answer just now. Try again in a moment.`,
  internal_error: _`Something went wrong on our side. Try again.`,
  round_closed: _`The round has closed, so nothing was changed.`,
  round_not_open: _`This auction has not opened yet. Send your order once it has.`,
  auction_paused: _`This auction is paused. Send your order again once it resumes.`,
  wrong_status: _`The auction has moved on, so this can no longer be done.`,
  revision_changed: _`Someone changed this order while you had it open. Look at it again first.`,
  order_voided: _`An operator voided this order. Place a new one.`,
  crosses_own_order: _`This would trade with your own order on the other side. Change or withdraw that one first.`,
  one_order_a_side: _`This market takes one order a side from each trader. Change the one that you have.`,
  side_not_permitted: _`You may not trade on this side in this market. Ask its operator.`,
  not_a_member: _`Only members of this market may send orders. Ask its operator.`,
  book_full: _`This round holds as many orders as it can.`,
  time_in_past: _`This time has passed. Give one in the future.`,
};

import { t as _ } from "@lingui/core/macro";

export const t = {
  skip: _`Skip to the content`,
  mainNavigation: _`Main`,
  more: _`More`,
  account: _`Account`,
  connectionLost: _`No connection, so this page may be out of date. Reconnecting…`,
  cannotShow: _`This page cannot be shown`,
  noSuchPage: _`There is no such page`,
  notForYou: _`This page is not for your role`,
  goHome: _`Go to the home page`,
};

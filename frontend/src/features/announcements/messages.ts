import { t as _ } from "@lingui/core/macro";

export const t = {
  announcements: _`Announcements`,
  from: (market: string, time: string) => _`Announcement in ${market}, ${time}`,
  noneYet: _`Nothing has been announced yet.`,
  announce: _`Announce`,
  message: _`Message`,
  messageHint: _`All members see it at once, and it cannot be taken back.`,
  send: _`Send to all members`,
};

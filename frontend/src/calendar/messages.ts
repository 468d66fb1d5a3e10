import { plural, t as _ } from "@lingui/core/macro";

export const t = {
  sentence: (rhythm: string, days: string, hours: string, zone: string) =>
    _`${rhythm}: ${days}, ${hours} (${zone} time).`,
  oneAuction: _`One auction a day`,
  every: (minutes: number) =>
    plural(minutes, { one: "An auction every minute", other: `An auction every ${minutes} minutes` }),
  everyDay: _`every day`,
  allDay: _`all day`,
  between: (opens: string, closes: string) => _`${opens} to ${closes}`,
  rhythm: _`When are the auctions?`,
  rhythms: {
    byHand: { label: _`When I open one`, hint: _`You give each auction its own times.` },
    daily: { label: _`Once a day`, hint: _`Such as weekdays from 6 to 9.` },
    repeating: { label: _`Several times a day`, hint: _`One after another, such as every 15 minutes.` },
  },
  days: _`Days`,
  chooseADay: _`Choose at least one day.`,
  opens: _`From`,
  closes: _`Until`,
  length: _`Each auction lasts`,
  minutes: _`minutes`,
  closedDate: _`Closed on`,
  addDate: _`Add this date`,
  removeDate: (date: string) => _`Remove ${date}`,
  preview: (zone: string) => _`The next auctions, in ${zone} time`,
};

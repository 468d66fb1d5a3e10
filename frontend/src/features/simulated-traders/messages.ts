import { t as _ } from "@lingui/core/macro";

export const t = {
  title: _`Simulated traders`,
  none: _`None yet. They send an order to every auction, so that people have someone to practise with.`,
  add: _`Add simulated traders`,
  submit: _`Add`,
  side: _`They`,
  count: _`How many`,
  typicalPrice: _`Typical price`,
  typicalQuantity: _`Typical quantity`,
  lat: _`Latitude`,
  lon: _`Longitude`,
  placeHint: _`They are scattered around this place.`,
  strategy: _`How they bid`,
  strategies: {
    truthful: { label: _`Truthful`, hint: _`They give their true price.` },
    shaded: { label: _`Shaded`, hint: _`They hold out for up to 20% more gain, by chance.` },
    conceding: { label: _`Conceding`, hint: _`They hold out for 20%, and give way as an order nears its expiry.` },
    erratic: { label: _`Erratic`, hint: _`Like conceding, but they give way by chance.` },
    modest: { label: _`Modest`, hint: _`They take any price.` },
    modest_after_harvest: { label: _`Modest after harvest`, hint: _`They take any price once the goods are in hand.` },
  },
  stop: _`Stop`,
  stopQuestion: (name: string) => _`Stop ${name}?`,
  stopEffect: _`It sends no more orders. Those that it has sent stand.`,
};

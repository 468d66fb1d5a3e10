export { AuctionClock, Countdown, PracticeBadge, StatusBadge } from "./auctions";
export { Boundary } from "./Boundary";
export { ActionButton, Button, ButtonLink, CopyText, type ButtonKind } from "./buttons";
export { Dialog } from "./Dialog";
export { PagedTable, Searchable } from "./lists";
export { Badge, Empty, Facts, Notice, type Tone } from "./marks";
export { Page, Panel, Tabs } from "./Page";
export { Table, type Column } from "./Table";

// The list of nights.
import { get, whileBusy } from "./api.js";
import { byId, fill, make } from "./dom.js";
import { reviewLink } from "./review.js";

const row = ({ name, date, sleep, note, eeg }) => make("tr", {},
  make("th", { scope: "row" },
    make("a", { href: reviewLink(name) }, make("bdi", {}, name)),
    make("small", {}, [date, note].filter(Boolean).join(" · "))),
  make("td", {}, sleep),
  make("td", {}, eeg));

export async function enterNights() {
  const nights = await whileBusy("Reading the nights…", get("api/nights"));
  fill("night-list", ...nights.map(row));
  byId("no-nights").hidden = nights.length > 0;
}

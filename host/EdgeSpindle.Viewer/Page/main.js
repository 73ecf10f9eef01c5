// Shows the screen that the address names. Entering one may return what to do once it is visible.
import { get } from "./api.js";
import { byId } from "./dom.js";
import { enterLive } from "./live.js";
import { enterNights } from "./nights.js";
import { enterPersonal } from "./personal.js";
import { enterReview } from "./review.js";

const screens = new Map(
  Object.entries({ nights: enterNights, review: enterReview, personal: enterPersonal, live: enterLive }));
let latest = Promise.resolve();

async function route() {
  const [asked, ...place] = location.hash.slice(1).split("/").map(decodeURIComponent);
  const home = await get("api/home");
  const first = home.isWatching ? "live" : home.nights.length === 1 ? "review" : "nights";
  const name = screens.has(asked) && (asked !== "review" || home.nights.length > 0) ? asked : first;
  const shown = await screens.get(name)(home, ...place);
  for (const screen of screens.keys()) {
    byId(screen).hidden = screen !== name;
    document.querySelector(`nav a[href="#${screen}"]`).ariaCurrent = screen === name ? "page" : null;
  }
  shown?.();
}

// One after the other, so that a slow screen cannot cover a later one.
addEventListener("hashchange", () => latest = latest.then(route, route));
latest = route();

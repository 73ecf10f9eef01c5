// The live screen. It only looks: the night runs in the tool, with or without this tab.
import { get, post, whileBusy } from "./api.js";
import { byId, fill, isTyping, key, list } from "./dom.js";
import { drawOverview } from "./overview.js";
import { reviewLink } from "./review.js";
import { drawTrace } from "./trace.js";
import { count, epochS, moment, stageNames } from "./words.js";

const contacts = { on: ["spindle", "on"], off: ["fault", "off"], unknown: ["unknown", "unknown"] };
const staleS = 3;
let board = null, state = null, isPolling = false;

function showContact({ electrodes }, isCurrent) {
  fill("electrodes", ...electrodes.map(({ name, contact }) => {
    const [style, word] = contacts[isCurrent ? contact : "unknown"];
    return key(style, `${name}: ${word}`, "li");
  }));
  const off = electrodes.filter(electrode => electrode.contact === "off");
  fill("contact-note", !isCurrent ? ""
    : off.length === electrodes.length ? "The electrode, or the reference, is off."
    : off.length > 0 ? "The reference is on."
    : electrodes.some(electrode => electrode.contact === "unknown") ? "The board does not sense it."
    : "The reference is on too.");
}

function showFeed(feed, isCurrent) {
  const stage = isCurrent && feed.stages.at(-1);
  showContact(feed, isCurrent);
  fill("live-stage", stage ? stageNames[stage] : "–");
  fill("stage-note", !isCurrent ? "" : !stage ? "the first comes after 30 s"
    : stage === "unknown" ? "the signal was unusable"
    : `${Math.round(100 * feed.confidence)} % sure${feed.isWarmingUp ? ", still warming up" : ""}`);
  fill("live-alerts", `${feed.alertCount}`);
  fill("alerts-note", count(feed.spindleCount, "finished spindle"));
  fill("battery", feed.batteryVolts === null ? "–" : `${feed.batteryVolts.toFixed(2)} V`);
  fill("battery-note", feed.batteryVolts === null ? "this board does not measure it" : "");
  fill("markers", feed.markerCount > 0 ? `${count(feed.markerCount, "marker")} set` : "");
  drawTrace(byId("live-trace"), {
    ...feed,
    lengthS: feed.nowS - feed.fromS,
    rangeUv: 150,
    bands: feed.spindles.map(span => ({ ...span, colour: "spindle", alpha: 0.16 })),
    pins: [
      ...feed.alerts.map(timeS => ({ timeS, colour: "wake", words: "" })),
      ...feed.pins.map(({ timeS, text }) => ({ timeS, colour: "n2", words: text })),
    ],
  });
  drawOverview(byId("live-overview"), {
    title: "Live stages", durationS: Math.max(feed.stages.length * epochS, 600), clock: feed.clock, stages: feed.stages,
  });
}

function show(lost) {
  const { isWatching, feed, folder, error, night } = state ?? {};
  const isCurrent = isWatching && !lost && feed?.silentS < staleS;
  fill("live-facts", [board, feed && `model ${feed.modelId}`].filter(Boolean).join(" · "));
  fill("live-title", !board ? "There is no board" : lost ? "No connection"
    : !isWatching ? feed ? "The watch has ended" : "Ready to watch"
    : !feed ? "Connecting…" : !isCurrent ? "The board is silent"
    : `Watching, ${moment({ startS: null }, feed.nowS)} into the night`);
  fill("watch", isWatching ? "Stop watching" : "Start watching");
  fill("live-note", !board ? "Start the page with --port, or try 'edgespindle demo --view'."
    : isWatching ? "Closing this tab does not end the night." : night ? `Saved in ${folder}.` : "");
  Object.assign(byId("live-review"), { hidden: !night, href: night ? reviewLink(night) : "" });
  list("live-warnings", [lost, error, ...isCurrent ? feed.faults : [], ...feed?.warnings ?? []].filter(Boolean));
  byId("watch").hidden = !board;
  byId("marking").hidden = !isWatching;
  byId("feed").hidden = !feed;
  if (feed) {
    showFeed(feed, isCurrent);
  }
}

async function poll() {
  isPolling = true;
  while (!byId("live").hidden) {
    const lost = await get("api/live").then(now => void (state = now), error => error.message);
    show(lost);
    await new Promise(wake => setTimeout(wake, state?.isWatching && !lost && !document.hidden ? 80 : 1000));
  }
  isPolling = false;
}

export function enterLive(home) {
  board = home.board;
  return () => board && !isPolling ? poll() : show();
}

const mark = () => post("api/live/marker", byId("marker-text").value);

byId("marker").onclick = mark;
addEventListener("keydown", event => {
  const isAsked = isTyping(event) ? event.key === "Enter" : event.key.toLowerCase() === "m";
  if (isAsked && !event.repeat && !event.ctrlKey && !event.metaKey && byId("marker").checkVisibility()) {
    mark();
  }
});
byId("watch").onclick = async () => {
  if (!state?.isWatching) {
    state = await post("api/live/start");
  } else if (confirm("Stop watching? A night that was started here ends, and its results are written.")) {
    state = await whileBusy("Writing the results…", post("api/live/stop"));
  }
  show();
};

// The review screen: opens a night, and shows each change of its session.
import { address, get, post, request, whileBusy } from "./api.js";
import { byId, fill, key, list } from "./dom.js";
import { setUpDragging } from "./dragging.js";
import { overviewLayers, traceLayers } from "./layers.js";
import { drawOverview } from "./overview.js";
import { timeAt } from "./plot.js";
import { Session } from "./session.js";
import { setUpToolbar, showToolbar } from "./toolbar.js";
import { drawTrace } from "./trace.js";
import { count, epochS, moment, stageNames } from "./words.js";

let session = null, picture = null, page = null, isFetching = false, placeTimer;

const current = () => byId("review").hidden ? null : session;
const about = (path, query) => address(path, { night: session.night.name, ...query });

export const reviewLink = (name, epoch = 0) => `#review/${encodeURIComponent(name)}/${epoch}`;

export const saved = () => session?.saved();

// One request at a time, for the newest page: a held key never builds up a queue.
async function showEeg() {
  const { fromS, lengthS } = session;
  const url = about("api/eeg", { from: fromS, seconds: lengthS });
  if (page?.url === url) {
    drawTrace(byId("trace"), { ...page, ...traceLayers(session, fromS, lengthS) });
    byId("trace").dataset.fromS = fromS;
  } else if (!isFetching) {
    isFetching = true;
    const both = await request(url).then(reply => reply.arrayBuffer()).then(bytes => new Float32Array(bytes))
      .finally(() => isFetching = false);
    page = { url, fromS, lengthS, eeg: both.subarray(0, both.length / 2), sigma: both.subarray(both.length / 2) };
    await showEeg();
  }
}

function verdicts() {
  const epoch = session.night.epochs[session.epoch], own = session.own.stages[session.epoch];
  const sure = epoch?.confidence > 0 ? `, ${Math.round(100 * epoch.confidence)} % sure` : "";
  return [["Live", epoch?.live, sure], ["Refined", epoch?.refined], ["Expert", epoch?.expert], ["Yours", own]]
    .filter(([, stage]) => stage).map(([who, stage, more = ""]) => key(stage, `${who}: ${stageNames[stage]}${more}`));
}

function selection() {
  const mark = session.selected;
  return !mark ? "" : [
    `${mark.kind === "bad" ? "Bad stretch" : "Spindle"} of ${(mark.endS - mark.startS).toFixed(1)} s`,
    ...mark.frequencyHz > 0 ? [`${mark.frequencyHz.toFixed(1)} Hz`, `${Math.round(mark.amplitudeUv)} µV`] : [],
  ].join(", ");
}

function show() {
  if (!current()) {
    return;
  }
  const { night, own, epoch } = session;
  drawOverview(byId("overview"), { ...overviewLayers(session), picture });
  byId("epoch").value = epoch;
  fill("moment", moment(night.clock, session.cursorS));
  fill("verdicts", ...verdicts());
  fill("selection", selection());
  fill("progress", `You have staged ${Object.keys(own.stages).length} of ${count(night.epochs.length, "epoch")}, `
    + `and reviewed the spindles of ${own.reviewed.length}.`);
  fill("saved", session.unsaved > 0 ? "Saving…"
    : session.lost > 0 ? `${count(session.lost, "edit")} could not be saved.` : own.canUndo ? "Saved." : "");
  byId("saved").classList.toggle("failed", session.lost > 0);
  byId("corrected").hidden ||= session.unsaved > 0;
  showToolbar(session);

  // Browsers limit how often the address may change.
  clearTimeout(placeTimer);
  placeTimer = setTimeout(() => current() && history.replaceState(null, "", reviewLink(night.name, epoch)), 150);
  if (night.eegS > 0) {
    showEeg();
  }
}

async function open(name) {
  await saved();
  const night = await whileBusy(`Opening ${name}…`, get(address("api/night", { night: name })));
  session = new Session(night);
  session.addEventListener("change", show);
  picture = night.spectrogram && { ...night.spectrogram, image: new Image() };
  if (picture) {
    picture.image.src = about("spectrogram.png");
    await picture.image.decode();
  }
  fill("night-name", night.name);
  fill("night-facts", [night.source !== night.name && night.source, night.date, night.channel, `model ${night.modelId}`]
    .filter(Boolean).join(" · "));
  fill("file", night.file ?? "");
  list("night-warnings", night.warnings);
  byId("report").href = about("report.html");
  byId("corrected").hidden = true;
  byId("review").classList.toggle("no-eeg", night.eegS === 0);
  byId("no-eeg").hidden = night.eegS > 0;
}

export async function enterReview(home, name = session?.night.name ?? home.nights[0], epoch = undefined) {
  if (name !== session?.night.name) {
    await open(name);
  }
  return () => {
    session.goTo(epoch === undefined ? session.cursorS : (Number(epoch) || 0) * epochS);
    byId("trace").focus({ preventScroll: true });
  };
}

setUpToolbar(current);
setUpDragging(byId("trace"), current);
addEventListener("resize", show);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", show);
addEventListener("beforeunload", event => session?.unsaved > 0 && event.preventDefault());
byId("epoch").onchange = event => session.goTo(Math.floor(event.target.value) * epochS);
byId("epoch").onkeyup = event => event.key === "Enter" && byId("trace").focus();
byId("overview").onpointerdown = byId("overview").onpointermove = event => {
  if (event.buttons === 1) {
    session.goTo(Math.floor(timeAt(event.target, event.clientX, 0, session.night.durationS) / epochS) * epochS);
  }
};
byId("rebuild").onclick = async () => {
  await saved();
  const folder = await whileBusy("Writing the results on your stages…", post(about("api/report")));
  Object.assign(byId("corrected"), { href: about("report.html", { corrected: 1 }), title: folder, hidden: false });
};

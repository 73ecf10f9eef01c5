// All that a key or a button does in a review. `group` gives a command a button; the others are listed as keys.
import { complain } from "./api.js";
import { epochS, stageNames } from "./words.js";

const pagesS = [5, 10, 30, 60, 120];
const rangesUv = [37.5, 75, 150, 300, 600, 1200];
const sureFrom = 0.6;

function step(session, property, values, by) {
  session[property] = values[values.indexOf(session[property]) + by] ?? session[property];
  session.changed();
}

const page = by => session => session.goTo(session.cursorS + by * Math.min(session.lengthS, epochS));

const nudge = byS => session => session.goTo(session.cursorS + byS, session.markAt(session.cursorS + byS));

const toSpindle = by => session => {
  const fromS = session.selected?.startS ?? session.cursorS - by / 1000;
  const spindles = session.marks.filter(mark => mark.kind === "spindle" && by * (mark.startS - fromS) > 0);
  const next = spindles.at(by > 0 ? 0 : -1);
  next ? session.goTo(next.startS, next) : complain(`There is no spindle ${by > 0 ? "after" : "before"} this.`);
};

const toDoubtful = by => session => {
  const isDoubtful = ({ live, refined, expert, confidence }, index) =>
    by * (index - session.epoch) > 0 && !session.own.stages[index] && refined !== "unknown"
    && (confidence < sureFrom || live !== refined || ![null, "unknown", refined].includes(expert));
  const next = session.night.epochs[by > 0 ? "findIndex" : "findLastIndex"](isDoubtful);
  next >= 0 ? session.goTo(next * epochS) : complain(`No epoch ${by > 0 ? "after" : "before"} this is doubtful.`);
};

const onWholeEpoch = change => session => {
  if (session.hasSeen(session.epoch)) {
    session.edit({ ...change, epoch: session.epoch });
    session.goTo(Math.min(session.epoch + 1, session.night.epochs.length - 1) * epochS);
  }
};

const add = (kind, lengthS) => session =>
  session.replace(kind, null, { startS: session.cursorS, endS: session.cursorS + lengthS });

const withSelected = run => session =>
  session.selected ? run(session, session.selected) : complain("Select a mark first: click it, or press S.");

const resize = (edge, byS) =>
  withSelected((session, mark) => session.replace(mark.kind, mark, { ...mark, [edge]: mark[edge] + byS }));

const lights = kind => session => session.edit(
  { kind, timeS: Math.abs((session.own[`${kind}S`] ?? -1) - session.cursorS) < 0.25 ? null : session.cursorS });

const stages = { wake: ["w", "0"], n1: ["1"], n2: ["2"], n3: ["3"], rem: ["r", "5"] };

const moves = [
  { group: "Go", name: "←", title: "Previous page", keys: ["ArrowLeft"], hint: "", run: page(-1) },
  { group: "Go", name: "→", title: "Next page", keys: ["ArrowRight"], hint: "", run: page(1) },
  { group: "Go", name: "Next spindle", keys: ["s"], run: toSpindle(1) },
  { group: "Go", name: "Next doubtful", keys: ["d"], run: toDoubtful(1) },
  { group: "Zoom", name: "In", keys: ["+", "="], run: session => step(session, "lengthS", pagesS, -1) },
  { group: "Zoom", name: "Out", keys: ["-"], run: session => step(session, "lengthS", pagesS, 1) },
  { group: "Zoom", name: "Taller", keys: ["ArrowUp"], hint: "↑", run: own => step(own, "rangeUv", rangesUv, -1) },
  { group: "Zoom", name: "Flatter", keys: ["ArrowDown"], hint: "↓", run: own => step(own, "rangeUv", rangesUv, 1) },
  { name: "The spindle before", keys: ["Shift+s"], run: toSpindle(-1) },
  { name: "The doubtful epoch before: under 60 % sure, or staged in two ways", keys: ["Shift+d"], run: toDoubtful(-1) },
  { name: "The cursor half a second back", keys: ["Shift+ArrowLeft"], hint: "Shift+←", run: nudge(-0.5) },
  { name: "The cursor half a second on", keys: ["Shift+ArrowRight"], hint: "Shift+→", run: nudge(0.5) },
];

const edits = [
  ...Object.entries(stages).map(([stage, keys]) =>
    ({ group: "Stage", name: stageNames[stage], stage, keys, run: onWholeEpoch({ kind: "stage", stage }) })),
  { group: "Spindles", name: "All right here", keys: ["v"], run: onWholeEpoch({ kind: "review" }) },
  { group: "Spindles", name: "Add", keys: ["n"], run: add("spindle", 1) },
  {
    group: "Spindles", name: "Drop", keys: ["Delete", "Backspace"], hint: "Del",
    run: withSelected((session, mark) => session.replace(mark.kind, mark, null)),
  },
  { group: "Mark at the cursor", name: "Bad stretch", keys: ["b"], run: add("bad", 3) },
  { group: "Mark at the cursor", name: "Lights off", keys: ["l"], run: lights("lightsOff") },
  { group: "Mark at the cursor", name: "Lights on", keys: ["Shift+l"], run: lights("lightsOn") },
  { group: "Take back", name: "Undo", keys: ["z", "Control+z"], run: session => session.edit({ kind: "undo" }) },
  { group: "Take back", name: "Clear epoch", keys: ["c"], run: own => own.edit({ kind: "clear", epoch: own.epoch }) },
  {
    name: "The whole epoch is bad", keys: ["Shift+b"],
    run: own => own.replace("bad", null, { startS: own.epoch * epochS, endS: (own.epoch + 1) * epochS }),
  },
  { name: "The selected mark starts 0.1 s earlier", keys: ["u"], run: resize("startS", -0.1) },
  { name: "It starts later", keys: ["i"], run: resize("startS", 0.1) },
  { name: "It ends earlier", keys: ["o"], run: resize("endS", -0.1) },
  { name: "It ends later", keys: ["p"], run: resize("endS", 0.1) },
];

export const commands = [...moves, ...edits.map(command => ({ ...command, corrects: true }))];

// Shift counts only with letters and named keys: on many keyboards a digit or + needs it.
export function commandFor(event) {
  const isLetter = /^[a-z]$/i.test(event.key);
  const name = (event.ctrlKey || event.metaKey ? "Control+" : "")
    + (event.shiftKey && (isLetter || event.key.length > 1) ? "Shift+" : "")
    + (isLetter ? event.key.toLowerCase() : event.key);
  return event.altKey ? undefined : commands.find(command => command.keys.includes(name));
}

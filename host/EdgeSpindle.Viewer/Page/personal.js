// Personalising and flashing. A model is chosen for the board only if its trial gained, or the person insists.
import { get, post, whileBusy } from "./api.js";
import { byId, fill } from "./dom.js";
import { saved } from "./review.js";
import { count } from "./words.js";

const tasks = {
  stages: {
    title: "Sleep stages",
    have: number => `You have staged ${count(number, "epoch")}`,
    need: "A trial takes 80 or more, in unbroken stretches of several stages. A whole night is best.",
  },
  spindles: {
    title: "Spindles",
    have: number => `You have ${count(number, "spindle")} in reviewed epochs`,
    need: "A trial takes 40 or more.",
  },
};
const chosen = new Set();
let board = null, states = [];

const figure = value => Number.isFinite(value) ? value.toFixed(2) : "–";

function showTrial(part, { task, verdict, path, isStale }) {
  part(".before").textContent = figure(verdict.before);
  part(".after").textContent = figure(verdict.after);
  part(".trial").querySelectorAll("small").forEach(note => note.textContent = `${verdict.measure}, on data left out`);
  part(".advice").textContent = verdict.advice + (isStale ? " You have corrected more since: personalise again." : "");
  part(".advice").classList.toggle("better", verdict.isBetter);
  part(".choice").textContent = verdict.isBetter ? "Flash this model" : "Flash it all the same, against this advice";
  part(".path").textContent = path;
  part("input").checked = chosen.has(task);
  part("input").onchange = event => {
    chosen[event.target.checked ? "add" : "delete"](task);
    showPlan();
  };
  part(".trial").hidden = false;
}

function card(state) {
  const { task } = state, { title, have, need } = tasks[task];
  const section = byId("task").content.firstElementChild.cloneNode(true);
  const part = selector => section.querySelector(selector);
  section.id = `task-${task}`;
  part("h2").textContent = title;
  part(".have").textContent = `${have(state.count)}, in ${count(state.nights, "night")}. ${need}`;
  part("button").disabled = state.count === 0;
  part("button").onclick = async event => {
    event.target.disabled = true;
    try {
      states = await whileBusy("Adapting, and testing on what was left out…", post("api/personal", task));
      chosen[states.find(one => one.task === task).verdict.isBetter ? "add" : "delete"](task);
    } finally {
      show();
      byId(section.id).querySelector("button").focus();
    }
  };
  if (state.verdict) {
    showTrial(part, state);
  }
  return section;
}

function showPlan() {
  const parts = Object.keys(tasks).map(task => `${chosen.has(task) ? "your" : "the shipped"} model for ${task}`);
  fill("flash-plan", board
    ? `The board (${board}) gets ${parts.join(" and ")}.`
    : "There is no board. Start the page with --port, or give a saved model to 'edgespindle flash'.");
  byId("flash").disabled = !board;
  fill("flashed");
}

function show() {
  byId("tasks").replaceChildren(...states.map(card));
  showPlan();
}

export async function enterPersonal(home) {
  await saved();
  board = home.board;
  states = await whileBusy("Reading your corrections…", get("api/personal"));
  show();
}

byId("flash").onclick = async () => fill("flashed", await whileBusy("Flashing…", post("api/flash", [...chosen])));

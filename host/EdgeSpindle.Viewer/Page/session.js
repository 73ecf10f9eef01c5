// The night under review: where the person is in it, what is selected, and the queue of their edits.
import { address, complain, get, post } from "./api.js";
import { epochOf, epochS } from "./words.js";

const clamp = (value, low, high) => Math.max(low, Math.min(value, high));

export class Session extends EventTarget {
  cursorS = 0;
  lengthS = epochS;
  rangeUv = 150;
  selected = null;
  unsaved = 0;
  lost = 0;
  #queue = Promise.resolve();
  #seenS = new Set();

  constructor(night) {
    super();
    this.night = night;
    this.own = night.own;
  }

  get epoch() {
    return epochOf(this.cursorS);
  }

  // A short page holds the cursor, and a long one has the cursor's epoch in its middle.
  get fromS() {
    return this.lengthS < epochS
      ? Math.floor(this.cursorS / this.lengthS) * this.lengthS
      : this.epoch * epochS - (this.lengthS - epochS) / 2;
  }

  // The person's spindles in the epochs that they reviewed, the detector's in the others, and the bad stretches.
  get marks() {
    const reviewed = new Set(this.own.reviewed);
    return [
      ...this.night.spindles.filter(found => !reviewed.has(epochOf(found.startS))),
      ...this.own.spindles.map(span => ({ ...span, isOwn: true })),
    ].map(span => ({ ...span, kind: "spindle" })).concat(this.own.bad.map(span => ({ ...span, kind: "bad" })))
      .sort((one, other) => one.startS - other.startS);
  }

  // Of two marks at a moment, the shorter could not be reached otherwise.
  markAt(timeS) {
    return this.marks.filter(mark => mark.startS <= timeS && timeS <= mark.endS)
      .sort((one, other) => one.endS - one.startS - (other.endS - other.startS))[0] ?? null;
  }

  changed() {
    for (let second = this.fromS; second < this.fromS + this.lengthS; second++) {
      this.#seenS.add(second);
    }
    this.dispatchEvent(new Event("change"));
  }

  goTo(timeS, selected = null) {
    this.cursorS = clamp(timeS, 0, Math.max(this.night.durationS - 0.01, 0));
    this.selected = selected;
    this.changed();
  }

  // What is scored counts for a whole epoch. If the person has not seen all of it, they are shown it first.
  hasSeen(epoch) {
    if (Array.from({ length: epochS }, (_, second) => epoch * epochS + second).every(s => this.#seenS.has(s))) {
      return true;
    }
    this.lengthS = epochS;
    this.goTo(epoch * epochS);
    complain(`Nothing was changed: you had not seen all of epoch ${epoch}. Here it is.`);
    return false;
  }

  // Drops a mark, adds one, or both. What is added stays selected.
  replace(kind, drop, add) {
    const span = mark => mark && { startS: mark.startS, endS: mark.endS };
    const inside = add && { startS: Math.max(add.startS, 0), endS: Math.min(add.endS, this.night.eegS) };
    const epochs = kind === "spindle" ? [drop, inside].filter(Boolean).map(mark => epochOf(mark.startS)) : [];
    if (!epochs.every(epoch => this.own.reviewed.includes(epoch) || this.hasSeen(epoch))) {
      return;
    }
    this.selected = inside && { ...inside, kind, isOwn: true };
    this.edit({ kind, drop: span(drop), add: inside });
  }

  // Edits reach the tool in the order they were made, however fast the keys come.
  edit(change) {
    const query = { night: this.night.name };
    this.unsaved++;
    this.#queue = this.#queue.then(async () => {
      try {
        this.own = await post(address("api/edit", query), change);
      } catch (error) {
        complain(`Not saved. ${error.message}`);

        // A refused mark is plainly not there, but an epoch has been paged past by now.
        this.lost += "epoch" in change ? 1 : 0;
        this.own = await get(address("api/night", query)).then(night => night.own, () => this.own);
      }
      if (--this.unsaved === 0 && this.selected) {
        this.selected = this.markAt((this.selected.startS + this.selected.endS) / 2);
      }
      this.changed();
    });
    this.changed();
  }

  saved() {
    return this.#queue;
  }
}

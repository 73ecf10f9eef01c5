// A page of EEG above its sigma band. The scale is the one chosen, never fitted to the signal; positive is up.
import { plot } from "./plot.js";
import { epochS, moment } from "./words.js";

const rateHz = 250;
const [headHeight, axisHeight] = [20, 20];

// AASM slow waves measure 75 µV from trough to peak.
const slowWaveUv = 37.5;

function drawWave(chart, samples, fromS, lane, colour) {
  const { pen, left, width, x, use, rule, label, text } = chart;
  const y = microvolts => lane.top + lane.height / 2 * (1 - microvolts / lane.rangeUv);
  for (const microvolts of lane.ticksUv) {
    rule(y(microvolts));
    label(`${microvolts}`.replace("-", "−"), y(microvolts));
  }
  lane.guidesUv.forEach(microvolts => rule(y(microvolts), "n3", 0.22));
  pen.save();
  pen.beginPath();
  pen.rect(left, lane.top, width, lane.height);
  pen.clip();
  pen.beginPath();
  let isDrawing = false;
  samples.forEach((microvolts, index) => {
    const isKnown = Number.isFinite(microvolts);
    if (isKnown) {
      pen[isDrawing ? "lineTo" : "moveTo"](x(fromS + index / rateHz), y(microvolts));
    }
    isDrawing = isKnown;
  });
  use(colour);
  pen.lineJoin = "bevel";
  pen.stroke();
  pen.restore();
  text(lane.title, left + 4, lane.top + 9);
}

// `heads` label epochs, `bands` shade stretches, `bars` underline them in rows, and `pins` stand at moments.
export function drawTrace(canvas, { fromS, lengthS, eeg, sigma, rangeUv, clock, heads = [], bands, bars = [], pins }) {
  const chart = plot(canvas, fromS, lengthS);
  const { pen, left, width, height, x, box, text, ticks } = chart;
  const bottom = height - axisHeight, tall = bottom - headHeight, split = headHeight + 0.72 * tall;
  ticks([1, 5, 10], 0, 9).forEach(timeS => box(timeS, timeS, headHeight, tall, "rule", 0.7));
  for (const timeS of ticks([1, 2, 5, 10, 30, 60], 0, 84)) {
    text(moment(clock, timeS), x(timeS), bottom + 12, "center");
  }
  for (const { startS, stage, words } of heads) {
    const from = Math.max(x(startS), left) + 6;
    box(startS, startS + epochS, 0, headHeight - 3, stage, 0.3);
    box(startS, startS, 0, bottom, "soft");
    pen.save();
    pen.beginPath();
    pen.rect(from, 0, Math.min(x(startS + epochS), width) - from - 2, headHeight);
    pen.clip();
    text(words, from, 9, "left", "ink");
    pen.restore();
  }
  for (const { startS, endS, colour, alpha, hasEdges } of bands) {
    box(startS, endS, headHeight, tall, colour, alpha);
    (hasEdges ? [startS, endS] : []).forEach(timeS => box(timeS, timeS + lengthS / 700, headHeight, tall, colour));
  }
  bars.forEach(({ startS, endS, colour, row }) => box(startS, endS, split - 5 * (row + 1), 4, colour));
  drawWave(chart, eeg, fromS, {
    title: "EEG, 0.3–35 Hz, µV", top: headHeight, height: split - headHeight, rangeUv,
    ticksUv: [-2 / 3, 0, 2 / 3].map(share => Math.round(share * rangeUv)), guidesUv: [-slowWaveUv, slowWaveUv],
  }, "ink");
  drawWave(chart, sigma, fromS, {
    title: "Sigma, 11–16 Hz, µV", top: split, height: bottom - split, rangeUv: rangeUv / 3,
    ticksUv: [-1 / 6, 1 / 6].map(share => Math.round(10 * share * rangeUv) / 10), guidesUv: [],
  }, "spindle");
  for (const { timeS, colour, words } of pins.filter(pin => pin.timeS >= fromS && pin.timeS <= fromS + lengthS)) {
    box(timeS, timeS + lengthS / 900, headHeight, tall, colour, 0.9);
    text(words, x(timeS) + 4, headHeight + 24, "left", colour);
  }
}

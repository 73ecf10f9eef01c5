// The whole night: a hypnogram, strips of other people's stages, and the spectrogram.
import { plot } from "./plot.js";
import { epochS, moment, stageNames } from "./words.js";

const levels = ["wake", "rem", "n1", "n2", "n3"];
const [titleHeight, levelHeight, stripHeight, pictureHeight, axisHeight] = [18, 14, 15, 66, 18];

// A stage of null is one that nobody gave.
function runs(stages) {
  const all = [];
  stages.forEach((stage, epoch) => {
    if (all.at(-1)?.stage !== stage) {
      all.push({ stage, startS: epoch * epochS });
    }
    all.at(-1).endS = (epoch + 1) * epochS;
  });
  return all.filter(run => run.stage);
}

function drawHypnogram({ box, rule, label }, stages, top) {
  const y = stage => top + (levels.indexOf(stage) + 0.5) * levelHeight;
  for (const level of levels) {
    rule(y(level));
    label(stageNames[level], y(level));
  }
  runs(stages).forEach(({ stage, startS, endS }, index, all) => {
    const before = all[index - 1]?.stage ?? "unknown";
    if (stage === "unknown") {
      box(startS, endS, top, levels.length * levelHeight, "unknown", 0.35);
      return;
    }
    if (before !== "unknown") {
      box(startS, startS, y(before), y(stage) - y(before), "soft", 0.35);
    }
    box(startS, endS, y(stage) - 4, 9, stage);
  });
}

export function drawOverview(canvas, { title, durationS, clock, stages, strips = [], picture, lights = [], shown }) {
  const stripsTop = titleHeight + levels.length * levelHeight + 4;
  const pictureTop = stripsTop + strips.length * stripHeight + 2;
  const bottom = pictureTop + (picture ? pictureHeight : 0);
  canvas.style.height = `${bottom + axisHeight}px`;
  const chart = plot(canvas, 0, durationS);
  const { pen, left, x, use, box, text, ticks, label } = chart;
  text(title, left, 8);
  drawHypnogram(chart, stages, titleHeight);
  strips.forEach(({ name, styles }, index) => {
    const top = stripsTop + index * stripHeight;
    label(name, top + 6);
    box(0, durationS, top, stripHeight - 4, "page");
    runs(styles).forEach(run => box(run.startS, run.endS, top, stripHeight - 4, run.stage));
  });
  if (picture) {
    use("ink");
    pen.drawImage(picture.image, left, pictureTop, x(picture.durationS) - left, pictureHeight);
    [0, 10, 20].forEach(hz => label(`${hz} Hz`, bottom - Math.max(hz / picture.topHz * pictureHeight, 5)));
  }
  for (const timeS of ticks([60, 120, 300, 600, 1800, 3600, 7200, 21600, 86400], clock.startS ?? 0, 64)) {
    text(moment(clock, timeS + 0.5).slice(0, -3), x(timeS), bottom + 12, "center");
  }
  const [offS, onS] = lights;
  [[0, offS], [onS, durationS]].filter(span => span.every(Number.isFinite))
    .forEach(span => box(...span, titleHeight, stripsTop - titleHeight, "card", 0.65));
  if (shown) {
    use("fault");
    pen.lineWidth = 1.5;
    pen.strokeRect(x(shown.startS) - 1, titleHeight - 2, x(shown.endS) - x(shown.startS) + 2, bottom - titleHeight + 3);
  }
}

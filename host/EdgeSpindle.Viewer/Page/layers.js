// What of a session is drawn over the overview and over the EEG.
import { epochOf, epochS, stageNames } from "./words.js";

export function overviewLayers({ night, own, fromS, lengthS }) {
  const reviewed = new Set(own.reviewed);
  const strips = [
    { name: "Expert", styles: night.epochs.map(epoch => epoch.expert) },
    { name: "Yours", styles: night.epochs.map((_, index) => own.stages[index] ?? null), isKept: night.eegS > 0 },
    { name: "Marks", styles: night.epochs.map((_, index) => reviewed.has(index) ? "spindle" : null) },
  ];
  return {
    title: "The detector's refined stages",
    durationS: night.durationS,
    clock: night.clock,
    stages: night.epochs.map(epoch => epoch.refined),
    strips: strips.filter(strip => strip.isKept || strip.styles.some(Boolean)),
    lights: [own.lightsOffS, own.lightsOnS],
    shown: { startS: fromS, endS: fromS + lengthS },
  };
}

function head({ night, own }, index) {
  const { refined, faults } = night.epochs[index];
  const stage = own.stages[index] ?? refined;
  const words = [
    `${stageNames[stage]}, ${own.stages[index] ? "yours" : "refined"}`,
    ...own.reviewed.includes(index) ? ["spindles reviewed"] : [],
    ...faults.length > 0 ? [`⚠ ${faults.join(", ")}`] : [],
  ];
  return { startS: index * epochS, stage, words: words.join(" · ") };
}

export function traceLayers(session, fromS, lengthS) {
  const { night, own, selected } = session;
  const near = spans => spans.filter(span => span.endS >= fromS && span.startS <= fromS + lengthS);
  const colour = mark => mark.kind === "bad" ? "fault" : "spindle";
  const first = Math.max(epochOf(fromS), 0), end = Math.min(Math.ceil((fromS + lengthS) / epochS), night.epochs.length);
  return {
    clock: night.clock,
    rangeUv: session.rangeUv,
    heads: Array.from({ length: end - first }, (_, index) => head(session, first + index)),
    bands: [
      ...near(session.marks).map(mark => ({ ...mark, colour: colour(mark), alpha: 0.16 })),
      ...selected ? [{ ...selected, colour: colour(selected), alpha: 0.12, hasEdges: true }] : [],
    ],
    bars: [
      ...near(own.spindles).map(span => ({ ...span, colour: "spindle", row: 0 })),
      ...near(night.expertSpindles).map(span => ({ ...span, colour: "rem", row: 1 })),
    ],
    pins: [
      ...night.alerts.map(timeS => ({ timeS, colour: "wake", words: "" })),
      ...night.pins.map(({ timeS, text }) => ({ timeS, colour: "n2", words: text })),
      ...[[own.lightsOffS, "lights off"], [own.lightsOnS, "lights on"]].filter(([timeS]) => timeS !== null)
        .map(([timeS, words]) => ({ timeS, colour: "n3", words })),
      { timeS: session.cursorS, colour: "soft", words: "" },
    ],
  };
}

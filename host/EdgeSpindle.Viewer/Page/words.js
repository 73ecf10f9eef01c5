// Stages, counts and times as people read them.
export const epochS = 30;

export const stageNames = { wake: "Wake", rem: "REM", n1: "N1", n2: "N2", n3: "N3", unknown: "no stage" };

export const epochOf = timeS => Math.floor(timeS / epochS);

export const count = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

// By the clock if there is one, and else from the first sample.
export function moment(clock, timeS) {
  const seconds = Math.floor(timeS + (clock.startS ?? 0) + (timeS >= clock.changeAtS ? clock.changeByS ?? 0 : 0));
  const inDay = clock.startS === null ? seconds : (seconds % 86400 + 86400) % 86400;
  return [inDay / 3600, inDay / 60 % 60, inDay % 60].map(part => `${Math.floor(part)}`.padStart(2, "0")).join(":");
}

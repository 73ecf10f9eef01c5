// Names the moment under the pointer in the timeline. The page is complete without it.
const lanes = document.getElementById("lanes");
const epochSeconds = 30;

function describe(data, epoch) {
  const names = data.names.split(",");
  const shift = epoch * epochSeconds >= Number(data.changeAt) ? Number(data.changeBy) : 0;
  const seconds = Math.floor(epoch * epochSeconds + Number(data.clock) + shift);
  const hours = Math.floor(seconds / 3600);
  const time = [data.clock ? hours % 24 : hours, Math.floor(seconds / 60) % 60, seconds % 60];
  const confidence = Number(data.confidence.split(",")[epoch]);
  return [
    time.map(part => String(part).padStart(2, "0")).join(":"),
    names[data.stages[epoch]] + (confidence ? `, ${confidence} % sure` : ""),
    data.refined[epoch] !== data.stages[epoch] && `refined: ${names[data.refined[epoch]]}`,
    data.expert && `expert: ${names[data.expert[epoch]]}`,
  ].filter(Boolean).join(" · ");
}

function follow(event) {
  const data = lanes.dataset;
  const plot = lanes.querySelector("svg").getBoundingClientRect();
  const epoch = Math.floor((event.clientX - plot.left) / plot.width * data.duration / epochSeconds);
  const inside = epoch >= 0 && epoch < data.stages.length;
  lanes.classList.toggle("pointing", inside);
  if (inside) {
    lanes.querySelector("output").textContent = describe(data, epoch);
    lanes.querySelector(".cursor").style.left = `${event.clientX - lanes.getBoundingClientRect().left}px`;
  }
}

lanes?.addEventListener("pointermove", follow);
lanes?.addEventListener("pointerdown", follow);
lanes?.addEventListener("mouseleave", () => lanes.classList.remove("pointing"));

// The pointer on the EEG: a click selects, a drag marks a spindle (with Shift a bad stretch), an edge resizes.
import { timeAt } from "./plot.js";

const [grabPixels, leastPixels] = [7, 4];

export function setUpDragging(canvas, current) {
  let drag = null;

  function time(event, byPixels = 0) {
    const { fromS, lengthS } = current();
    return Math.max(fromS, Math.min(timeAt(canvas, event.clientX + byPixels, fromS, lengthS), fromS + lengthS - 0.001));
  }

  // The mark whose edge is nearest under the pointer, with the time of its other edge.
  function grip(event) {
    const away = ({ edgeS }) => Math.abs(edgeS - time(event));
    return current().marks
      .flatMap(mark => [[mark.startS, mark.endS], [mark.endS, mark.startS]]
        .map(([edgeS, anchorS]) => ({ mark, edgeS, anchorS })))
      .filter(({ edgeS }) => edgeS >= time(event, -grabPixels) && edgeS <= time(event, grabPixels))
      .sort((one, other) => away(one) - away(other))[0];
  }

  canvas.onpointerdown = event => {
    if (event.button === 0) {
      canvas.setPointerCapture(event.pointerId);
      const { mark = null, anchorS = time(event) } = grip(event) ?? {};
      drag = { mark, anchorS, kind: mark?.kind ?? (event.shiftKey ? "bad" : "spindle"), fromX: event.clientX };
    }
  };
  canvas.onpointermove = event => {
    if (!drag) {
      canvas.classList.toggle("on-edge", Boolean(grip(event)));
    } else if (drag.span || Math.abs(event.clientX - drag.fromX) >= leastPixels) {
      drag.span = { startS: Math.min(drag.anchorS, time(event)), endS: Math.max(drag.anchorS, time(event)) };
      current().selected = { ...drag.span, kind: drag.kind };
      current().changed();
    }
  };
  canvas.onpointerup = event => {
    if (drag?.span) {
      current().replace(drag.kind, drag.mark, drag.span);
    } else if (drag) {
      current().goTo(time(event), current().markAt(time(event)));
    }
    drag = null;
  };
  canvas.onpointercancel = () => {
    drag = null;
    current().goTo(current().cursorS);
  };
}

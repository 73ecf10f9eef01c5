// A canvas at the screen's own resolution, with seconds along it and the style sheet's colours.
const left = 44;

export function timeAt(canvas, clientX, fromS, lengthS) {
  const box = canvas.getBoundingClientRect();
  return fromS + (clientX - box.left - left) / (box.width - left) * lengthS;
}

export function plot(canvas, fromS, lengthS) {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "12px system-ui, sans-serif";
  pen.textBaseline = "middle";
  const style = getComputedStyle(canvas);
  const colours = {};
  const x = timeS => left + (timeS - fromS) / lengthS * (width - left);

  function use(colour, alpha = 1) {
    pen.fillStyle = pen.strokeStyle = colours[colour] ??= style.getPropertyValue(`--${colour}`);
    pen.globalAlpha = alpha;
  }

  // At least a pixel wide, so that a moment is a line.
  function box(startS, endS, top, tall, colour, alpha) {
    if (endS >= fromS && startS <= fromS + lengthS) {
      const from = Math.max(x(startS), left);
      use(colour, alpha);
      pen.fillRect(from, top, Math.max(Math.min(x(endS), width) - from, 1), tall);
    }
  }

  function text(words, atX, atY, align = "left", colour = "soft") {
    use(colour);
    pen.textAlign = align;
    pen.fillText(words, atX, atY);
  }

  // The first of the steps whose labels have room, at whole multiples of it by the clock.
  function ticks(steps, offsetS, room) {
    const step = steps.find(seconds => x(seconds) - x(0) >= room) ?? lengthS;
    const times = [];
    for (let timeS = Math.ceil((fromS + offsetS) / step) * step - offsetS; x(timeS) < width - room / 3; timeS += step) {
      times.push(timeS);
    }
    return times.filter(timeS => timeS >= 0);
  }

  const rule = (atY, colour = "rule", alpha = 1) => box(fromS, fromS + lengthS, Math.round(atY), 1, colour, alpha);
  const label = (words, atY) => text(words, left - 6, atY, "right");
  return { pen, left, width, height, x, use, box, text, ticks, rule, label };
}

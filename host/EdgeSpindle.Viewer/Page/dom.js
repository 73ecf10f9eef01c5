// Text only ever enters the page as text nodes, so no name from a file can become markup.
export const byId = id => document.getElementById(id);

export function make(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

// Leaves an unchanged node alone, or a screen reader would say it again.
export function fill(id, ...children) {
  const next = make("div", {}, ...children);
  if (!next.isEqualNode(make("div", {}, ...byId(id).cloneNode(true).childNodes))) {
    byId(id).replaceChildren(...next.childNodes);
  }
}

export const list = (id, texts) => fill(id, ...texts.map(text => make("li", {}, text)));

export const key = (style, text, tag = "span") =>
  make(tag, { className: "key" }, make("i", { className: style }), text);

export const isTyping = event => event.target.matches("input");

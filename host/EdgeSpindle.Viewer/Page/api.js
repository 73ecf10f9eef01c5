// Requests to the tool. Any that fails unhandled shows its message at the foot of the page.
import { byId } from "./dom.js";

export const address = (path, query = {}) => `${path}?${new URLSearchParams(query)}`;

export async function request(url, options) {
  const reply = await fetch(url, options).catch(() => {
    throw new Error("EdgeSpindle does not answer. If you have started it again, open its new address.");
  });
  if (!reply.ok) {
    throw new Error(await reply.text());
  }
  return reply;
}

export const get = async url => (await request(url)).json();

export const post = async (url, body = null) =>
  (await request(url, { method: "POST", body: JSON.stringify(body) })).json();

export async function whileBusy(text, work) {
  Object.assign(byId("busy"), { textContent: text, hidden: false });
  try {
    return await work;
  } finally {
    byId("busy").hidden = true;
  }
}

export const complain = text => Object.assign(byId("error"), { textContent: text, hidden: false });

addEventListener("unhandledrejection", event => {
  event.preventDefault();
  complain(event.reason.message);
});
for (const type of ["keydown", "pointerdown"]) {
  addEventListener(type, () => byId("error").hidden = true, true);
}

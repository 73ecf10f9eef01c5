// The buttons of the commands, the list of the other keys, and the keys themselves.
import { commandFor, commands } from "./commands.js";
import { byId, isTyping, make } from "./dom.js";

const buttons = new Map();

const hint = command => make("kbd", {}, command.hint ?? command.keys[0].replace(/\b[a-z]$/, key => key.toUpperCase()));

// `current` gives the session, or null while no review is on the screen.
export function setUpToolbar(current) {
  for (const [group, members] of Map.groupBy(commands.filter(command => command.group), command => command.group)) {
    for (const command of members) {
      buttons.set(command, make("button", {
        className: command.stage ? `stage ${command.stage}` : "",
        ariaLabel: command.title ?? command.name,
        onclick: () => command.run(current()),
      }, command.name, " ", hint(command)));
    }
    const className = members[0].corrects ? "correcting" : "";
    byId("tools").append(
      make("fieldset", { className }, make("legend", {}, group), ...members.map(command => buttons.get(command))));
  }
  byId("other-keys").append(...commands.filter(command => !command.group)
    .flatMap(command => [make("dt", {}, hint(command)), make("dd", {}, command.name)]));

  addEventListener("keydown", event => {
    const [session, command] = [current(), commandFor(event)];

    // Away from the EEG, up and down scroll the page.
    const scrolls = /Up|Down/.test(event.key) && event.target !== byId("trace");
    if (session && command && !isTyping(event) && !scrolls && (session.night.eegS > 0 || !command.corrects)) {
      event.preventDefault();
      command.run(session);
    }
  });
}

export function showToolbar(session) {
  for (const [command, button] of buttons) {
    if (command.stage) {
      button.ariaPressed = `${session.own.stages[session.epoch] === command.stage}`;
    }
  }
}

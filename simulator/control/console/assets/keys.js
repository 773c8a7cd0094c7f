// Single-key shortcuts, and the list of them.
import { $, h } from "./dom.js";

const actions = new Map();

/** `bindings` maps each key to its action. */
export function shortcut(description, bindings) {
  for (const [key, action] of Object.entries(bindings)) actions.set(key, action);
  const keys = Object.keys(bindings).map((key) => h("kbd", key === "Escape" ? "Esc" : key));
  $("key-list").append(h("dt", keys), h("dd", description));
}

addEventListener("keydown", (event) => {
  const modified = event.metaKey || event.ctrlKey !== event.altKey; // Both together are AltGr.
  if (modified || event.repeat || document.querySelector("dialog[open]")) return;
  if (event.target.matches("input:not([type=checkbox]), select")) {
    if (event.key !== "Escape") return;
    event.preventDefault(); // It would empty a search field.
    event.target.blur();
  } else if (actions.has(event.key)) {
    event.preventDefault();
    actions.get(event.key)();
  }
});

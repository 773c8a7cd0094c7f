// What the panels share: the view, the symbol, and the latest overview and market.
import { $ } from "./dom.js";
import { refreshAll } from "./poll.js";

const listeners = { overview: [], market: [], view: [] };

export const latest = { overview: null, market: null, view: null };
export const on = (topic, listener) => listeners[topic].push(listener);

export function announce(topic, value) {
  latest[topic] = value;
  for (const listener of listeners[topic]) listener(value);
}

export const symbol = () => $("symbol").value;
export const symbolRoute = (topic) => `api/symbols/${encodeURIComponent(symbol())}/${topic}`;

export function chooseSymbol(name) {
  if (![...$("symbol").options].some((option) => option.value === name)) {
    $("symbol").add(new Option(name));
  }
  $("symbol").value = name;
  refreshAll();
}

export function showView(view) {
  document.body.dataset.view = view;
  for (const panel of document.querySelectorAll("[data-views]")) {
    panel.classList.toggle("shown", panel.dataset.views.split(" ").includes(view));
  }
  for (const tab of document.querySelectorAll("[data-show]")) {
    tab.setAttribute("aria-current", tab.dataset.show === view);
  }
  announce("view", view);
  refreshAll();
}

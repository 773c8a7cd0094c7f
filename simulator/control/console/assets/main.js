// Starts the console: its top bar, its panels and the keys that move between them.
import { get } from "./api.js";
import { $, fill, h, offer } from "./dom.js";
import { shortcut } from "./keys.js";
import { poll, refreshAll } from "./poll.js";
import { announce, chooseSymbol, latest, showView } from "./state.js";
import "./ticket.js";
import "./market.js";
import "./blotter.js";
import "./log.js";
import "./sessions.js";
import "./controls.js";
import "./examples.js";

const LISTS = { log: "messages", sessions: "session-list", examples: "example-list" };
const FILTERS = { log: "log-text", examples: "example-filter" };
const tabs = [...document.querySelectorAll("[data-show]")];

function showOverview(overview) {
  const { time, frozen, speed } = overview.clock;
  const wasAway = !latest.overview || document.body.classList.contains("offline");
  document.body.classList.remove("offline");
  fill($("exchange"), overview.comp_id);
  fill($("link"), h(`span.lamp.${overview.logged_on ? "on" : ""}`, `${overview.logged_on} logged on`));
  fill($("clock"), h("span.dim", time.slice(0, 10)), ` ${time.slice(11, 19)} `, h("span.dim", "ET"));
  fill($("clock-mode"), frozen ? "Frozen" : `${speed}×`);
  $("clock-mode").hidden = !frozen && speed === 1;
  offer($("symbol"), overview.symbols);
  announce("overview", overview);
  if (wasAway) refreshAll();
}

function showOffline(error) {
  document.body.classList.add("offline");
  fill($("link"), h("span.chip.bad", { title: error.message }, "No answer: retrying"));
}

function stepSymbol(step) {
  const { options, selectedIndex, length } = $("symbol");
  if (length) chooseSymbol(options[(selectedIndex + step + length) % length].value);
}

function focusIn(places, otherView) {
  if (!(latest.view in places)) showView(otherView);
  $(places[latest.view]).focus();
}

for (const tab of tabs) tab.onclick = () => showView(tab.dataset.show);
$("symbol").onchange = refreshAll;
$("show-keys").onclick = () => $("keys").showModal();

shortcut("Change the view", Object.fromEntries(tabs.map((tab, at) => [at + 1, tab.onclick])));
shortcut("Previous or next symbol", { "[": () => stepSymbol(-1), "]": () => stepSymbol(1) });
shortcut("Go to the list, where the arrows choose", {
  o: () => focusIn({ ...LISTS, trade: "orders" }, "trade"),
});
shortcut("Filter the FIX log or the examples", { "/": () => focusIn(FILTERS, "log") });
shortcut("Show these keys", { "?": $("show-keys").onclick });

poll(document.body, {
  every: 500,
  load: () => get("console/overview"),
  show: showOverview,
  fail: showOffline,
});
showView("trade");

// The tabs, and the keys that move between views, symbols and lists.
import { $ } from "./dom.js";
import { shortcut } from "./keys.js";
import { refreshAll } from "./poll.js";
import { chooseSymbol, latest, showView } from "./state.js";

const LISTS = { log: "messages", sessions: "session-list", examples: "example-list" };
const FILTERS = { log: "log-text", examples: "example-filter" };
const tabs = [...document.querySelectorAll("[data-show]")];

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

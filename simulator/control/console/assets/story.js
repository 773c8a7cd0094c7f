// Explains one order: why it is not trading, and each step so far, with the rules.
import { Refusal, get, query } from "./api.js";
import { $, fill, h } from "./dom.js";
import { NONE, count, limitOf, sentence, words } from "./format.js";
import { shortcut } from "./keys.js";
import { change, poll } from "./poll.js";
import { on } from "./state.js";

let shown = null;

const explained = (each) => [
  sentence(each.text),
  " · ",
  h("span.rule", { title: each.reason }, each.rule),
];
const showError = (error) => fill($("story-text"), h("p.empty", error.message));

function step(each) {
  const figures = [
    each.size && count(each.size),
    each.price && `at ${each.price}`,
    each.display_price && each.display_price !== each.price && `shown at ${each.display_price}`,
    each.market && `on ${each.market}`,
  ];
  const pbbo = (each.pbb || each.pbo) && ` · PBBO ${each.pbb ?? NONE} × ${each.pbo ?? NONE}`;
  const what = [
    h("b", words(each.kind)),
    " ",
    figures.filter(Boolean).join(" "),
    h("span.dim", pbbo),
  ];
  return h(
    "div.step",
    h("span.dim", each.time.slice(11, 23)),
    h("div", h("p", what), h("p", explained(each))),
  );
}

function show({ order, steps }) {
  const { history, waiting } = order;
  const terms = `${order.side} ${count(order.quantity)} ${order.symbol} at ${limitOf(order)}`;
  const filled = order.filled
    ? `${count(order.filled)} filled at ${order.average_price}`
    : "none filled";
  $("cancel-order").disabled = !order.leaves;
  fill(
    $("story-text"),
    h("p", h(`b.${order.side}`, terms), ` ${order.instructions.join(", ")}`),
    h(
      "p.dim",
      `OrderID ${order.order_id} · ${words(order.status)} · ${filled} · ${count(order.leaves)} left`,
    ),
    waiting.length > 0 && h("h3", "Why it is not trading"),
    waiting.map((each) => h("p.cause", explained(each))),
    h(
      "h3",
      steps > history.length ? `The last ${history.length} of ${count(steps)} steps` : "History",
    ),
    history.map(step),
  );
}

const refresh = poll($("story"), {
  every: 1000,
  load: () => get("console/order", shown.order),
  show: ({ story }) => shown && show(story),
  fail: (error) => error instanceof Refusal && showError(error),
});

export function openStory({ comp_id, cl_ord_id, order_id, label }, onClose) {
  shown = { order: { comp_id, cl_ord_id, order_id }, onClose };
  $("story").hidden = false;
  $("cancel-order").disabled = true;
  fill($("story-title"), `${comp_id} ${label}`);
  fill($("story-text"));
  refresh();
}

export function closeStory() {
  $("story").hidden = true;
  shown?.onClose();
  shown = null;
}

$("close-story").onclick = closeStory;
$("cancel-order").onclick = () =>
  shown && change("POST", `console/order/cancel?${query(shown.order)}`).catch(showError);
on("view", closeStory);
shortcut("Cancel the order that is being explained", { x: () => $("cancel-order").click() });
shortcut("Leave a field, or close the explanation", { Escape: closeStory });

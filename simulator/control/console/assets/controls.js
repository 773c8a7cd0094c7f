// The operator's controls: phase, bands, the clock and reset.
import { $, confirmed, fill, onSubmit } from "./dom.js";
import { change } from "./poll.js";
import { readQuotesAgain } from "./quotes.js";
import { latest, on, symbolRoute } from "./state.js";

/** `request(button, fields)` gives the method, path and body of the form's call. */
function control(id, request) {
  onSubmit($(id), async (button) => {
    await change(...request(button, $(id).elements));
    return "Done";
  });
}

const typed = (input) => input.value.trim();

control("phase-form", (_, { phase, price, on_quote }) => [
  "PUT",
  symbolRoute("phase"),
  { phase: phase.value, price: typed(price) || null, on_quote: on_quote.checked },
]);

control("bands-form", (button, { lower, upper }) => {
  const path = symbolRoute("price-bands");
  return {
    set: ["PUT", path, { lower: typed(lower), upper: typed(upper) }],
    automatic: ["PUT", path, { automatic: true }],
    none: ["DELETE", path],
    short: [
      "PUT",
      symbolRoute("short-sale-period"),
      { active: !latest.market.state.short_sale_period },
    ],
  }[button];
});

control("clock-form", (button, { set, speed }) => {
  const changes = {
    set: { set: typed(set) },
    speed: { speed: typed(speed) },
    freeze: { freeze: !latest.overview.clock.frozen },
  };
  // Enter presses a form's first button, whichever field it is typed in.
  const meant = button === "set" && document.activeElement === speed ? "speed" : button;
  return ["POST", "api/clock", changes[meant] ?? { advance_ms: Number(button) }];
});

onSubmit($("reset-form"), async () => {
  if (!(await confirmed("Reset the exchange? Every order and trade is forgotten."))) return "";
  await change("POST", `api/reset?sessions=${$("reset-form").elements.sessions.checked}`);
  readQuotesAgain();
  return "Done";
});

on("overview", ({ clock }) => fill($("freeze"), clock.frozen ? "Run" : "Freeze"));
on("market", ({ state }) =>
  fill(
    $("short-sales"),
    state.short_sale_period ? "End the Short Sale Period" : "Start a Short Sale Period",
  ),
);

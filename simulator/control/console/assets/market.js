// The chosen symbol: the strip of figures, and with it the ladder, the chart and the tape.
import { get } from "./api.js";
import { $, fill, h } from "./dom.js";
import { NONE, millionths, priceText, sentence } from "./format.js";
import { poll } from "./poll.js";
import { announce, on, symbol } from "./state.js";
import "./chart.js";
import "./ladder.js";
import "./tape.js";

const pair = (bid, ask) => [
  h("span.buy", bid ?? NONE),
  h("span.dim", " × "),
  h("span.sell", ask ?? NONE),
];

const lamp = (name, lit, tone, meaning) =>
  h(`span.lamp.${tone}.${lit ? "on" : ""}`, { title: `${meaning}: ${lit ? "on" : "off"}` }, name);

function lastSale(price, close) {
  const change = price && close ? millionths(price) - millionths(close) : 0;
  const text = change > 0 ? `+${priceText(change)}` : priceText(change);
  return [price ?? NONE, change !== 0 && h(`small.${change > 0 ? "buy" : "sell"}`, text)];
}

function showStrip({ state, tape }) {
  const { phase, price_bands: bands, retail_identifier: retail } = state;
  fill($("phase"), sentence(phase.replace("_", "-")));
  $("phase").className = `chip ${phase === "open" ? "good" : "warn"}`;
  fill($("last"), lastSale(state.last_sale ?? tape.at(-1)?.price, state.definition.previous_close));
  fill($("pbbo"), pair(state.pbb, state.pbo));
  fill($("nbbo"), pair(state.nbb, state.nbo));
  fill($("bands"), bands ? `${bands.lower} – ${bands.upper}` : NONE);
  $("lamps").hidden = state.last_sale === null; // An option series has none of these.
  fill(
    $("lamps"),
    state.limit_state && lamp("Limit State", true, "caution", "Limit State"),
    state.short_sale_period && lamp("Short Sale Period", true, "caution", "Short Sale Period"),
    lamp("Liquidity Identifier", state.liquidity_identifier, "program", "Liquidity Identifier"),
    lamp("Retail buy", retail.buy, "rpi", "Retail Liquidity Identifier, buy"),
    lamp("Retail sell", retail.sell, "rpi", "Retail Liquidity Identifier, sell"),
  );
}

on("market", showStrip);
poll($("strip"), {
  every: 300,
  load: () => symbol() && get("console/market", { symbol: symbol() }),
  show: (market) => market && announce("market", market),
});

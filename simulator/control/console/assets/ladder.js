// Offers above bids, with each kind of interest in a column of its own.
import { $, fill, h } from "./dom.js";
import { count, millionths, priceText, shortCount } from "./format.js";
import { on } from "./state.js";
import { setPrice } from "./ticket.js";

const OURS = ["displayed", "hidden", "program", "rpi"];

function sizeCell(level, kind, largest) {
  if (!level[kind]) return h(`span.${kind}`);
  const cell = h(`span.size.${kind}`, shortCount(level[kind]));
  cell.style.setProperty(
    "--share",
    kind === "away" ? "0%" : `${Math.ceil(4 + (96 * level[kind]) / largest)}%`,
  );
  return cell;
}

function row(level, { best, largest, places, bands }) {
  const price = millionths(level.price);
  const beyond = bands && (price < millionths(bands.lower) || price > millionths(bands.upper));
  // Figure spaces line up the decimal points.
  const padding = "\u2007".repeat(places - decimals(level));
  const element = h(
    `div.level.${beyond ? "beyond" : ""}`,
    h("span.price", h("small", level.protected_best && best), level.price + padding),
    [...OURS, "away"].map((kind) => sizeCell(level, kind, largest)),
  );
  element.dataset.price = level.price;
  return element;
}

const decimals = (level) => level.price.split(".")[1].length;

function edge(band, name, aside) {
  const waiting = aside.map((each) => `${count(each.size)}${each.more ? "+" : ""} ${each.what}`);
  return [h("span", band && `${name} band ${band}`), h("span.warn", waiting.join(" · "))];
}

function spread({ pbb, pbo }) {
  if (!pbb || !pbo) return h("span", pbb || pbo ? "One-sided PBBO" : "No PBBO");
  const [bid, ask] = [millionths(pbb), millionths(pbo)];
  if (ask <= bid) return h("span.warn", ask === bid ? "The PBBO is locked" : "The PBBO is crossed");
  return [
    h("span", `Spread ${priceText(ask - bid)}`),
    h("span", `Midpoint ${priceText((ask + bid) / 2)}`),
  ];
}

on("market", ({ state, bids, asks }) => {
  const levels = [...bids.levels, ...asks.levels];
  const bands = state.price_bands;
  const scale = {
    largest: Math.max(...levels.flatMap((level) => OURS.map((kind) => level[kind]))),
    places: Math.max(...levels.map(decimals)),
    bands,
  };
  fill(
    $("asks"),
    asks.levels.map((level) => row(level, { ...scale, best: "PBO" })),
  );
  fill(
    $("bids"),
    bids.levels.map((level) => row(level, { ...scale, best: "PBB" })),
  );
  fill($("asks-edge"), edge(bands?.upper, "Upper", asks.aside));
  fill($("bids-edge"), edge(bands?.lower, "Lower", bids.aside));
  fill($("spread"), spread(state));
});

$("ladder").addEventListener("mousedown", (event) => {
  const level = event.target.closest("[data-price]");
  if (level) setPrice(level.dataset.price);
});

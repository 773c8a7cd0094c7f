// The names of FIX's tags and values, from the exchange's own dictionary.
import { get } from "./api.js";
import { h } from "./dom.js";
import { words } from "./format.js";

const EXEC_INST = 18;
// The standard's names are in capitals. Ours are already in words.
const KEPT = /[a-z]|^(ALO|ISO|LOC|MOC|OLO|RPI)$/;
let dictionary = null;

export async function loadDictionary() {
  dictionary ??= await get("console/dictionary");
}

// A key may be a client's text, such as "constructor".
const own = (table, key) => (table && Object.hasOwn(table, key) ? table[key] : undefined);

export const tagName = (tag) => own(dictionary?.fields, tag)?.name ?? "";
export const messageName = (type) => own(dictionary?.messages, type) ?? `35=${type}`;

export function valueName(tag, value) {
  const values = own(dictionary?.fields, tag)?.values;
  const names = (tag === EXEC_INST ? value.split(" ") : [value]).map((code) => own(values, code));
  return names
    .filter(Boolean)
    .map((name) => (KEPT.test(name) ? name : words(name)))
    .join(", ");
}

/** A message as people write it, with | for SOH. */
export const written = (fields) =>
  fields.map(([tag, value]) => h("span", h("span.dim", `${tag}=`), value, h("span.dim", "|")));

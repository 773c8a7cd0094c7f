// Shows /openapi.json as a page.
import { get } from "./api.js";
import { $, h } from "./dom.js";

const spec = await get("openapi.json");
const resolve = (schema) =>
  schema.$ref ? spec.components.schemas[schema.$ref.split("/").pop()] : schema;
const choices = (schema) => schema.anyOf ?? schema.oneOf;

function typeName(reference) {
  const schema = resolve(reference);
  if (choices(schema)) return choices(schema).map(typeName).join(" or ");
  if (schema.enum || "const" in schema) return (schema.enum ?? [schema.const]).join(" | ");
  if (schema.items) return `list of ${typeName(schema.items)}`;
  return schema.properties ? schema.title : (schema.type ?? "any");
}

function key(name, schema, required, description = schema.description) {
  const notes = [typeName(schema)];
  if (required) notes.push("required");
  if ("default" in schema) notes.push(`default ${JSON.stringify(schema.default)}`);
  const facts = h("span.dim", notes.join(", "));
  return h("li", h("code", name), facts, description && ` ${description}`, keys(schema));
}

function keys(reference) {
  const schema = resolve(reference);
  if (choices(schema)) return choices(schema).map(keys);
  if (schema.items) return keys(schema.items);
  const named = Object.entries(schema.properties ?? {});
  const items = named.map(([name, each]) => key(name, each, schema.required?.includes(name)));
  return items.length > 0 && h("ul", items);
}

function content(title, holder) {
  const schema = Object.values(holder?.content ?? {})[0]?.schema;
  return schema && [h("h3", `${title}: ${typeName(schema)}`), keys(schema)];
}

function route({ path, method, description, parameters, requestBody, responses }) {
  const items = parameters?.map((each) => key(each.name, each.schema, each.required));
  return h(
    "details.route",
    h("summary", h("span.method", method.toUpperCase()), h("code", path)),
    description && h("p", description),
    items && [h("h3", "Parameters"), h("ul", items)],
    content("Body", requestBody),
    content("Answer", responses[200]),
  );
}

const routes = Object.entries(spec.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
);
const topic = (each) => each.tags?.[0] ?? "other";
$("reference").append(
  h("p", spec.info.description),
  ...[...new Set(routes.map(topic))].map((name) =>
    h("section", h("h2", name), routes.filter((each) => topic(each) === name).map(route)),
  ),
);

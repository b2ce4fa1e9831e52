// A control's name holds its row's place, which may change while a request is under way.
// These functions give the name that it has afterwards, by the row's id, or null if the row is gone.

export function followName(name, before, after) {
  const [, list, place, rest] = name.match(/^([^.:]+)\.(\d+)(\..+)?$/) ?? [];
  const id = list && before.get(`${list}.${place}.id`);
  if (!id) return name;
  const [idName] = [...after].find(([key, value]) => value === id && key.startsWith(`${list}.`) && key.endsWith(".id")) ?? [];
  return idName ? idName.slice(0, -".id".length) + (rest ?? "") : null;
}

export function followButton(button, before, after) {
  const [verb, path, ...rest] = button.split(" ");
  if (!path) return button;
  if (verb === "remove" || verb === "copy") {
    const row = followName(`${path}.${rest[0]}`, before, after);
    return row && `${verb} ${row.replace(".", " ")}`;
  }
  const moved = followName(path, before, after);
  return moved && [verb, moved, ...rest].join(" ");
}

export function idsIn(html) {
  const template = Object.assign(document.createElement("template"), { innerHTML: html });
  return new Map([...template.content.querySelectorAll("[name$='.id']")].map(({ name, value }) => [name, value]));
}

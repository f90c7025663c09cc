// A list of rows to add and remove: exclusions, criteria or approvals.

import { button, el, fill } from "../dom.js";
import { edit } from "../state.js";
import { control, mistakePlace } from "./controls.js";

/** `lines` hold the specs of a row's fields, by key. `name` is the word for one row. */
export function rowList(field, { name, add, lines }, initial) {
  let rows = initial;
  const host = el("div");
  const set = (changed) => edit(field, (rows = changed));

  function row(cells, n) {
    const change = (key) => (value) =>
      set(rows.map((r, m) => (m === n ? { ...r, [key]: value } : r)));
    const remove = ({ detail: clicks }) => {
      if (clicks > 1) return; // the next row has moved under the pointer
      set(rows.filter((_, m) => m !== n));
      draw();
      adder.focus();
    };
    const line = (specs) =>
      withMistakesBelow(
        Object.entries(specs)
          .filter(([key, spec]) => !spec.isIdle || cells[key])
          .map(([key, spec]) =>
            control(`${field}.${n}.${key}`, spec, cells[key] ?? "", change(key)),
          ),
      );
    return el(
      "div",
      {
        class: "row",
        role: "group",
        "aria-label": `${name} ${n + 1}`,
        "data-field": `${field}.${n}`,
      },
      el("div", {}, lines.map(line)),
      button("Remove", remove, {
        class: "link",
        "aria-label": `Remove ${name.toLowerCase()} ${n + 1}`,
      }),
      mistakePlace(`${field}.${n}`),
    );
  }

  const draw = () => fill(host, rows.map(row));
  const adder = button(add, () => {
    set([...rows, {}]);
    draw();
    host.lastChild.querySelector("input, select").focus();
  });
  draw();
  return el("div", { class: "wide", "data-field": field }, host, mistakePlace(field), adder);
}

/** Narrow fields have no room for a sentence, so it goes below their line, with the field's name. */
function withMistakesBelow(fields) {
  const places = fields.map((field) => field.querySelector(".mistake"));
  places.forEach(
    (place, n) => (place.dataset.label = fields[n].querySelector("label").textContent),
  );
  return el("div", { class: "cells" }, fields, places);
}

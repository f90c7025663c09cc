// Step 3: the form, and the mistakes that the server finds in it.

import { check, reading } from "../derived.js";
import { button, byId, counted, el, fill, setText } from "../dom.js";
import { showMistakes } from "../form/mistakes.js";
import { sections } from "../form/sections.js";
import { goTo, state, update } from "../state.js";
import { beforeReading } from "./obstacle.js";

const CALM = "Everything here is optional.";
let drawnFor;
let wantsMistake = false;

/** The next time that the form is drawn, the cursor goes to its first mistake. */
export function seekMistake() {
  wantsMistake = true;
}

export function drawDescription() {
  const host = byId("form");
  if (drawnFor !== reading.now) {
    drawnFor = reading.now;
    fill(host, beforeReading() ?? [offer(), sections(reading.now.value.form), onward()]);
  }
  if (!reading.now.value?.form) return tell("");
  const { value, error } = check.now;
  if (error) return tell(error, true);
  if (!value) return;
  const unplaced = showMistakes(host, value);
  const count = value.mistakes.length;
  const found = `${counted(count, "thing")} to correct, marked in red.`;
  tell(count ? [found, ...unplaced].join(" ") : CALM, count > 0);
  if (wantsMistake) host.querySelector("[aria-invalid=true]")?.focus();
  wantsMistake = false;
}

/** The button in the heading comes before the form, where Tab does not lead back. */
const onward = () => button("Next: get the dossier", () => goTo(4), { class: "primary" });

function tell(text, isBad = false) {
  setText(byId("form-status"), text);
  byId("form-status").classList.toggle("mistake", isBad);
}

/** What was typed for the files before these is not lost, and not applied unasked. */
function offer() {
  if (!state.earlier || Object.keys(state.edits).length) return null;
  const use = () => {
    drawnFor = null;
    update({ edits: { ...state.earlier.edits, ...state.edits }, earlier: null });
    byId("title-3").focus();
  };
  const text = `Earlier you typed a description for ${state.earlier.name}.`;
  return el("div", { class: "note" }, el("p", {}, text), button("Use it for this study", use));
}

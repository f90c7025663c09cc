// The frame of the page: which step is shown.

import { check, preview, reading } from "./derived.js";
import { byId } from "./dom.js";
import { goTo, onUpdate, state, update } from "./state.js";
import { drawDescription } from "./steps/describe.js";
import { drawDownloads, setUpDownloads } from "./steps/download.js";
import { setUpDrop } from "./steps/drop.js";
import { drawReading } from "./steps/read.js";

const STEPS = { 1: () => {}, 2: drawReading, 3: drawDescription, 4: drawDownloads };
let shownStep;

function draw() {
  const step = state.files.length ? state.step : 1;
  for (const derived of [reading, check, preview]) derived.dropIfStale();
  for (const number in STEPS) byId(`step-${number}`).hidden = Number(number) !== step;
  for (const link of document.querySelectorAll("nav [data-step]")) {
    link.disabled = link.dataset.step !== "1" && !state.files.length;
    link.setAttribute("aria-current", Number(link.dataset.step) === step ? "step" : "false");
  }
  if (step !== 2) byId("role-menu").close(); // the browser's Back button gets past it
  const title = byId(`title-${step}`);
  if (shownStep && shownStep !== step) title.focus();
  shownStep = step;
  const focused = document.activeElement;
  STEPS[step]();
  if (!focused.isConnected && document.activeElement === document.body) title.focus();
}

for (const link of document.querySelectorAll("[data-step]")) {
  link.addEventListener("click", () => goTo(Number(link.dataset.step)));
}
addEventListener("popstate", (event) => event.state && update({ step: event.state.step }));
addEventListener("hashchange", () => location.reload()); // the token has changed
history.replaceState({ step: state.step }, "");
setUpDrop();
setUpDownloads();
onUpdate(draw);
draw();

// Taking in files and examples.

import { post, Refusal, upload } from "./api.js";
import { reading } from "./derived.js";
import { attempt, notify } from "./progress.js";
import { goTo, NO_STUDY, state, update } from "./state.js";

const LIMITS = { file: 5 * 2 ** 20, study: 50 * 2 ** 20, files: 1000 }; // the server checks too
const isStudyFile = ({ name }) => /\.ya?ml$/i.test(name);
const namesOf = (files) =>
  files
    .map(({ name }) => name)
    .sort()
    .join("/");
let opening;

function open(text, work) {
  opening?.abort(); // the last drop counts, whichever is quicker
  opening = new AbortController();
  return attempt(text, work, opening);
}

export const openExample = (name) =>
  open("Opening the example…", async (signal) =>
    begin([await post(`examples/${name}`, {}, signal)]),
  );

/** `chosen` is a list of files, or the promise of one. */
export const openFiles = (chosen) =>
  open("Opening the files…", async (signal, task) => {
    const files = (await chosen).filter(({ name }) => !/^(\.|~\$)/.test(name));
    const size = files.reduce((sum, file) => sum + Math.min(file.size, LIMITS.file), 0);
    if (!files.length) refuse("There was no spreadsheet among what you dropped.");
    if (files.length > LIMITS.files || size > LIMITS.study) {
      refuse("Over the limit of 50 MB or 1 000 files in one study; split the study.");
    }
    const sent = [];
    for (const file of files) {
      if (files.length > 1) task.text = `Opening file ${sent.length + 1} of ${files.length}…`;
      sent.push(await upload(file.name, await bytesOf(file), signal));
    }
    take(sent);
  });

function refuse(text) {
  throw new Refusal([{ text }]);
}

const bytesOf = (file) =>
  file
    .slice(0, LIMITS.file + 1)
    .arrayBuffer()
    .catch(() => refuse(`${file.name} could not be opened. Save it, and drop it again.`));

function take(sent) {
  const files = sent.filter(({ key }) => key);
  const [mapping, second] = sent.filter(({ mapping }) => mapping);
  const target = files.length ? files : state.files;
  if (second) refuse("Drop one mapping at a time.");
  if (mapping && (!target.length || target.some(isStudyFile))) {
    refuse(`${mapping.name} is a mapping. Drop it together with its spreadsheet.`);
  }
  if (files.length) begin(files);
  if (!mapping) return;
  const answers = [{ text: `Read as ${mapping.name} says`, before: {} }];
  update({ mapping: mapping.mapping, answers, view: {} });
  goTo(2);
}

/** A corrected spreadsheet keeps what was typed. Another study must not inherit its approvals. */
function begin(files) {
  const isTyped = Object.keys(state.edits).length > 0;
  if (namesOf(files) === namesOf(state.files) && !files.some(isStudyFile)) {
    update({ files, view: {} });
    const run = () => {
      reading.forget(); // the form is drawn once for each reading
      update({ ...NO_STUDY, files });
    };
    const action = { text: "Start afresh", run };
    if (isTyped || state.answers.length) {
      notify("The name is the same as before, so your answers and description were kept.", {
        action,
      });
    }
  } else {
    const earlier = isTyped ? { name: state.files[0].name, edits: state.edits } : state.earlier;
    update({ ...NO_STUDY, files, earlier });
  }
  goTo(2);
}

/** The files that were dropped, with those directly within a dropped folder. */
export async function filesOf(transfer) {
  const items = [...transfer.items].filter(({ kind }) => kind === "file");
  const found = items.map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesIn(entry) : item.getAsFile();
  });
  return (await Promise.all(found)).flat();
}

async function filesIn(folder) {
  const reader = folder.createReader();
  const call = (object, method) => new Promise((done, fail) => object[method](done, fail));
  const entries = [];
  for (let more; (more = await call(reader, "readEntries")).length;) entries.push(...more);
  const kept = entries.filter(
    ({ isFile, name }) => isFile && !/^(Thumbs\.db|desktop\.ini)$/.test(name),
  );
  return Promise.all(kept.map((entry) => call(entry, "file")));
}

import assert from "node:assert/strict";
import { test } from "node:test";

import { openPage, settled } from "./page.mjs";

const KEY = "ssa-workbench:/";

function storage(room = Infinity) {
  const methods = {
    getItem: (key) => items[key] ?? null,
    setItem(key, text) {
      if (text.length > room) throw new Error("QuotaExceededError");
      items[key] = text;
    },
    removeItem: (key) => delete items[key],
  };
  const items = Object.create(methods);
  return items;
}

// A source's content is its name up to any "@".
const about = (source) => ({ title: source, english_title: source, content: source.split("@")[0] });
const documentOf = (source, settings = { groups: [], notes: "" }) => ({
  source,
  settings,
  facts: { names: ["SE"], ...about(source) },
});

const SERVER = {
  describe: (source) => ({ about: about(source) }),
  open: (source) => ({ document: documentOf(source) }),
  append: (source) => ({ document: documentOf(source, { groups: [], notes: "mine" }) }),
  restore: ({ format, source, settings }) =>
    format > 2 ? { error: "Too new." } : { document: documentOf(source, settings) },
};

async function visit(localStorage, source, sessionStorage = storage()) {
  const { ssa } = openPage([], { localStorage, sessionStorage });
  ssa.dash.request = async (_, { name, args }) => SERVER[name](...args);
  ssa.state.document = documentOf(source);
  await ssa.boot({ document: ssa.state.document, asked: source, format: 2, notices: [] });
  return ssa;
}

const note = (ssa, text) => ssa.edit("settings.notes", text);
const keptNotes = (ssa) =>
  ssa.storage
    .all()
    .map((entry) => entry.settings.notes)
    .sort();

test("work comes back when the server is started on its file again", async () => {
  const local = storage();
  note(await visit(local, "ena"), "mine");
  const other = await visit(local, "other");
  other.setView("view.tab", "data");
  assert.equal(other.get("settings.notes"), "");
  assert.deepEqual(keptNotes(other), ["mine"]);
  assert.equal((await visit(local, "ena")).get("settings.notes"), "mine");
});

test("the same data under another key bring the work back, and a fresh start keeps it", async () => {
  const ssa = await visit(storage(), "ena");
  note(ssa, "mine");
  await ssa.actions.open("other");
  await ssa.actions.open("ena@uploaded");
  assert.deepEqual([ssa.get("source"), ssa.get("settings.notes")], ["ena@uploaded", "mine"]);
  await ssa.actions.command(...ssa.state.notices.at(-1).offer.command);
  note(ssa, "afresh");
  assert.deepEqual(keptNotes(ssa), ["afresh", "mine"]);
});

test("a link on the same data, and undo across it, write over nothing", async () => {
  const ssa = await visit(storage(), "ena");
  note(ssa, "mine");
  const link = { format: 2, source: "ena", settings: { groups: [], notes: "theirs" } };
  await ssa.actions.command("restore", link);
  note(ssa, "theirs, edited");
  assert.deepEqual(keptNotes(ssa), ["mine", "theirs, edited"]);
  ssa.actions.undo();
  ssa.actions.undo();
  note(ssa, "mine, edited");
  assert.deepEqual(keptNotes(ssa), ["mine, edited", "theirs"]);
});

test("two tabs that edit one piece of work keep both versions", async () => {
  const local = storage();
  const first = await visit(local, "ena");
  note(first, "begun");
  const second = await visit(local, "ena");
  note(first, "first");
  second.setView("view.tab", "data");
  assert.deepEqual(keptNotes(first), ["first"]);
  note(second, "second");
  note(first, "first again");
  assert.deepEqual(keptNotes(first), ["first again", "second"]);
});

test("work of the first release is kept, even if it cannot be restored", async () => {
  for (const format of [1, 3]) {
    const [local, session] = [storage(), storage()];
    const settings = { groups: [], notes: "old" };
    const old = JSON.stringify({ format, asked: "ena", source: "ena", settings, view: {} });
    local.setItem(KEY, old);
    session.setItem(KEY, old);
    const ssa = await visit(local, format === 1 ? "other" : "ena", session);
    note(ssa, "new");
    assert.deepEqual(keptNotes(ssa), ["new", "old"]);
    if (format === 1) {
      await ssa.actions.open("ena@uploaded");
      assert.equal(ssa.get("settings.notes"), "old");
    }
  }
});

test("appended data get an entry, and the original keeps its own", async () => {
  const ssa = await visit(storage(), "ena");
  note(ssa, "mine");
  await ssa.actions.command("append", "longer");
  const sources = ssa.storage.all().map((entry) => entry.source);
  assert.deepEqual(sources.sort(), ["ena", "longer"]);
});

test("a full storage is told of, and loses nothing that it holds", async () => {
  const ssa = await visit(storage(400), "ena");
  note(ssa, "short");
  note(ssa, "long".repeat(100));
  await settled();
  assert.match(ssa.state.notices[0].text, /not being kept/);
  assert.deepEqual(keptNotes(ssa), ["short"]);
});

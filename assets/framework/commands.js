// Edits that need the server (components/framework/commands.py), run in order.
(() => {
  const { ssa } = window;
  const { state, tr } = ssa;
  const WINDOW = "settings.recipe.window";
  const GESTURE_MS = 700;
  const REPLACING = ["open", "inspect", "restore", "lesson", "build", "forget", "describe"];
  const REGROUPING = ["components", "move"];
  const queue = [];
  // One drag of the slider is one undo step, and its groups always follow from where it began,
  // so a group that is lost at some L on the way comes back.
  let gesture = null;
  let pointerDown = false;
  let lastWork = 0;

  const movesWindow = ({ name, args }) =>
    name === "change" && Object.keys(args[0]).join() === WINDOW;

  function rename(before) {
    const { document } = state;
    const groups = ssa.renamedGroups(before.settings.groups, document.settings.groups);
    ssa.commit({ ...document, settings: { ...document.settings, groups } }, {}, true);
  }

  async function run(command) {
    const before = state.document;
    const continues = movesWindow(command) && gesture?.result === before && command.continues;
    const document = continues ? gesture.start : before;
    const { name, args } = command;
    const readable = !document.facts.problem;
    const answer = await ssa.ask("command", { name, args, readable }, { document });
    if (state.document !== before && !REPLACING.includes(name) && !answer.abandoned) {
      return run(command); // a click landed meanwhile: apply this edit on top of it
    }
    if (answer.document) {
      const sameUndoStep = continues && state.past.at(-1)?.document === document;
      const work = REPLACING.includes(name) ? ++lastWork : before.work;
      ssa.commit({ ...answer.document, work }, answer.view, sameUndoStep);
      if (REGROUPING.includes(name)) rename(before);
      gesture = movesWindow(command) ? { start: document, result: state.document } : null;
    }
    if (answer.view && !answer.document) ssa.actions.go(answer.view);
    if (answer.error) ssa.notify([answer.error], "error", answer.offer);
    else if (answer.link) ssa.showLink(answer.link);
    else if (!answer.about) ssa.notify(answer.notices ?? [], answer.lasting ? "lasting" : "info");
    return answer;
  }

  async function drain() {
    const panel = ssa.panel("command");
    if (panel.busy) return;
    panel.busy = true;
    while (queue.length) {
      const command = queue.shift();
      const answer = await run(command);
      command.done?.(answer);
      const waiting = queue.filter(({ name }) => name === "change");
      state.wanted = Object.assign({}, ...waiting.map(({ args }) => args[0]));
    }
    panel.busy = false;
    ssa.changed();
  }

  /** Resolves to the server's answer, once the page has adopted it. */
  function command(name, ...args) {
    const finished = new Promise((done) => queue.push({ name, args, done }));
    drain();
    ssa.changed();
    return finished;
  }

  function change(changes, continues = false) {
    Object.assign(state.wanted, changes);
    if (queue.at(-1)?.name === "change") Object.assign(queue.at(-1).args[0], changes);
    else queue.push({ name: "change", args: [{ ...changes }], continues });
    drain();
    ssa.changed();
  }

  let lastSlide = 0;
  let sameDrag = false;
  function slide(value) {
    const continues = sameDrag || (!pointerDown && performance.now() - lastSlide < GESTURE_MS);
    lastSlide = performance.now();
    sameDrag = pointerDown;
    if (value !== ssa.shown(WINDOW)) change({ [WINDOW]: value }, continues);
  }

  function trackPointer({ type }) {
    pointerDown = type === "pointerdown";
    sameDrag = false;
  }
  window.addEventListener("pointerdown", trackPointer, true);
  window.addEventListener("pointerup", trackPointer, true);

  /** Set any path: the view at once, and a setting through the server, which checks it. */
  function set(path, value) {
    if (JSON.stringify(value) === JSON.stringify(ssa.shown(path))) return;
    if (path.startsWith("view.")) ssa.setView(path, value);
    else change({ [path]: value });
  }

  async function download(name) {
    const panel = ssa.panel("download");
    if (panel.busy) {
      return ssa.notify([tr("One download is being prepared. Wait for it, or cancel it.")]);
    }
    panel.busy = true;
    const answer = await ssa.ask("download", { name });
    panel.busy = false;
    ssa.notify(answer.error ? [answer.error] : [], "error");
  }

  Object.assign(ssa.actions, { command, change, slide, set, download });
})();

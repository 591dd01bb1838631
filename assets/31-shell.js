// The frame of the page: tabs, live panels, progress, notices, undo and uploads.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useEffect, useRef, useState } = React;
  const { useSsa, classes, state, actions } = ssa;
  const NOTICE_MS = 12000;

  function Root({ start, palette, children }) {
    const ready = React.useSyncExternalStore(ssa.subscribe, () => state.ready);
    if (!state.document) {
      Object.assign(state, { document: start.document, view: start.view });
      ssa.color = (place) => palette[place % palette.length];
    }
    useEffect(() => {
      ssa.boot(start);
      const onKey = (event) => {
        const key = event.key?.toLowerCase();
        if (!(event.ctrlKey || event.metaKey) || event.target.matches("input, textarea")) return;
        if (key === "z" || key === "y") {
          event.preventDefault();
          actions[key === "y" || event.shiftKey ? "redo" : "undo"]();
        }
      };
      document.addEventListener("keydown", onKey);
      return () => document.removeEventListener("keydown", onKey);
    }, []);
    return h("div", { className: classes("page", !ready && "booting") }, children, h(Notices));
  }

  function Notice({ notice: { id, text, kind, offer } }) {
    useEffect(() => {
      const timer = kind === "info" ? setTimeout(ssa.dismiss, NOTICE_MS, id) : null;
      return () => clearTimeout(timer);
    }, []);
    return h("div", { className: `notice ${kind}`, role: kind === "error" ? "alert" : undefined },
      h("span", null, text),
      offer?.link && h("input", { readOnly: true, value: offer.link, "aria-label": "The link", onFocus: (e) => e.target.select() }),
      offer?.command && h("button", { className: "button", onClick: () => actions.command(...offer.command) }, offer.label),
      h("button", { className: "close", "aria-label": "Dismiss", onClick: () => ssa.dismiss(id) }, "×"));
  }

  function Notices() {
    useSsa();
    const working = ["command", "download"].filter((name) => ssa.panel(name).progress);
    return h("div", { className: "notices", id: "notices", role: "status" },
      working.map((name) => h("div", { className: "notice", key: name }, h(Progress, { name }))),
      state.notices.map((notice) => h(Notice, { key: notice.id, notice })));
  }

  function Progress({ name, label }) {
    useSsa();
    const { progress, cancelled } = ssa.panel(name);
    const link = (text, action) => h("button", { className: "link", onClick: () => actions[action](name) }, text);
    if (cancelled) return h("span", { className: "progress" }, "Cancelled. ", link("Start again", "retry"));
    const text = label ?? progress?.label ?? "Working";
    return h("span", { className: "progress" }, `${text}…`,
      h("progress", { value: progress?.fraction ?? 0, "aria-label": text }), link("Cancel", "cancel"));
  }

  /** Keeps its children current while it is on screen, and dims them while they are not. */
  function Live({ name, needs, id, className, slow, after, children }) {
    useSsa();
    const panel = ssa.panel(name);
    useEffect(() => {
      // Dash forgets what it had drawn in a place that left the page.
      Object.assign(panel, { needs, after, shows: null });
      ssa.changed();
      return () => {
        panel.needs = null;
        setTimeout(ssa.changed);
      };
    }, []);
    // A `slow` panel has nothing new to show until its work ends.
    const waiting = slow && (panel.progress || panel.cancelled);
    const stale = !panel.needs || ssa.isStale(panel);
    return h("div", {
      id, "data-panel": name, "aria-busy": stale || Boolean(panel.progress),
      className: classes("live", className, (stale || waiting) && "stale", waiting && !stale && "waiting", panel.error && "failed"),
    },
    h("div", { className: "content" }, children),
    waiting && h("div", { className: "overlay" }, h(Progress, { name })),
    panel.error && h("p", { className: "problem", role: "status" }, panel.error, " ",
      panel.retry && h("button", { className: "link", onClick: () => actions.retry(name) }, "Try again")));
  }

  function Tabs({ tabs }) {
    useSsa();
    return h("nav", { className: "tabs", "aria-label": "Tabs" }, tabs.map(([name, label]) => h("button", {
      key: name, "data-tab": name, "aria-current": name === state.view.tab ? "page" : undefined,
      onClick: () => actions.set("view.tab", name),
    }, label)));
  }

  function Tab({ name, path, children }) {
    useSsa();
    return ssa.get(path ?? "view.tab") === name && h(path ? "div" : "main", { className: "view" }, children);
  }

  function History() {
    useSsa();
    const button = (name, label, steps, keys) => h("button", {
      id: name, className: "button", disabled: !steps.length, onClick: actions[name],
      title: steps.length ? keys : `Nothing to ${name}`,
    }, label);
    return h(React.Fragment, null, button("undo", "Undo", state.past, "Ctrl+Z"), button("redo", "Redo", state.future, "Ctrl+Shift+Z"));
  }

  ssa.url = (route) => JSON.parse(document.getElementById("_dash-config").textContent).requests_pathname_prefix + route;

  /** Send files, then open them, or run another `command` on them. */
  async function upload(files, limit, command) {
    if (!files.length) return;
    const size = files.reduce((sum, file) => sum + file.size, 0);
    if (size > limit) {
      const what = files.length > 1 ? "Together the files are" : `${files[0].name} is`;
      ssa.notify([`${what} ${(size / 1e6).toFixed(1)} MB, over the size limit of ${limit / 1e6} MB. Split it by years, or remove columns that you do not need.`], "error");
      return;
    }
    const body = new FormData();
    for (const file of files) body.append("files", file);
    ssa.notify([`Reading ${files.map((file) => file.name).join(", ")}…`]);
    const failed = { error: "The upload failed. Check that the server is running and the file can be read." };
    const answer = await fetch(ssa.url("_upload"), { method: "POST", body }).then((r) => r.json()).catch(() => failed);
    if (answer.error) ssa.notify([answer.error], "error");
    else actions.command(command ?? answer.command[0], ...answer.command.slice(1, command ? 2 : undefined));
  }

  /** The file chooser. It also takes files dropped, and tables pasted, anywhere on the page. */
  function Upload({ id, limit }) {
    const input = useRef();
    const [over, setOver] = useState(false);
    useEffect(() => {
      const hasFiles = (event) => event.dataTransfer?.types.includes("Files");
      const handlers = {
        dragover: (event) => hasFiles(event) && (event.preventDefault(), setOver(true)),
        dragleave: (event) => event.relatedTarget || setOver(false),
        drop(event) {
          if (!hasFiles(event)) return;
          event.preventDefault();
          setOver(false);
          upload([...event.dataTransfer.files], limit);
        },
        paste(event) {
          const text = event.clipboardData.getData("text/plain");
          if (event.target.matches?.("input, textarea") || !text.trim().includes("\n")) return;
          upload([new File([text], "Pasted table")], limit);
        },
      };
      for (const [type, handler] of Object.entries(handlers)) document.addEventListener(type, handler);
      return () => Object.entries(handlers).forEach(([type, handler]) => document.removeEventListener(type, handler));
    }, []);
    const onChange = ({ target }) => {
      upload([...target.files], limit);
      target.value = ""; // so that choosing the same file again is a change
    };
    return h("div", { id },
      h("button", { className: "menu-item upload", onClick: () => input.current.click() },
        h("span", null, "Open files…"),
        h("small", null, "CSV, text, Excel, NEWAVE or a project. Or drop files, or paste a table, anywhere")),
      h("input", { type: "file", multiple: true, hidden: true, ref: input, onChange, "aria-label": "Files to open" }),
      over && window.ReactDOM.createPortal(h("div", { className: "drop" }, "Drop to open"), document.body));
  }

  ssa.upload = upload;
  Object.assign(widgets, { Root, Progress, Live, Tabs, Tab, History, Upload });
})();

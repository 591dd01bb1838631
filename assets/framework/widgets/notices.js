// The notices at the foot of the page.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useEffect } = React;
  const { useSsa, state, actions, tr } = ssa;
  const NOTICE_MS = 12000;

  function Notice({ notice: { id, text, kind, offer } }) {
    useEffect(() => {
      const timer = kind === "info" ? setTimeout(ssa.dismiss, NOTICE_MS, id) : null;
      return () => clearTimeout(timer);
    }, []);
    return h(
      "div",
      { className: `notice ${kind}`, role: kind === "error" ? "alert" : undefined },
      h("span", null, text),
      offer?.link &&
        h("input", {
          readOnly: true,
          value: offer.link,
          "aria-label": tr("The link"),
          onFocus: (e) => e.target.select(),
        }),
      offer?.command &&
        h(
          "button",
          { className: "button", onClick: () => actions.command(...offer.command) },
          offer.label,
        ),
      h(
        "button",
        { className: "close", "aria-label": tr("Dismiss"), onClick: () => ssa.dismiss(id) },
        "×",
      ),
    );
  }

  function Notices() {
    useSsa();
    const working = ["command", "download"].filter((name) => ssa.panel(name).progress);
    return h(
      "div",
      { className: "notices", id: "notices", role: "status" },
      working.map((name) =>
        h("div", { className: "notice", key: name }, h(widgets.Progress, { name })),
      ),
      state.notices.map((notice) => h(Notice, { key: notice.id, notice })),
    );
  }

  Object.assign(widgets, { Notices });
})();

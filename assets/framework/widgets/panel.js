// A panel's place on the page, and the progress of its long work.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useEffect } = React;
  const { useSsa, classes, actions, tr } = ssa;

  function Progress({ name, label }) {
    useSsa();
    const { progress, cancelled } = ssa.panel(name);
    const link = (text, action) =>
      h("button", { className: "link", onClick: () => actions[action](name) }, text);
    if (cancelled) {
      return h(
        "span",
        { className: "progress" },
        tr("Cancelled."),
        " ",
        link(tr("Start again"), "retry"),
      );
    }
    const text = label ?? progress?.label ?? tr("Working");
    return h(
      "span",
      { className: "progress" },
      `${text}…`,
      h("progress", { value: progress?.fraction ?? 0, "aria-label": text }),
      link(tr("Cancel"), "cancel"),
    );
  }

  /** Keeps its children current while it is on screen, and dims them while they are not. */
  function Live({ name, needs, id, className, slow, after, unseen, children }) {
    useSsa();
    const panel = ssa.panel(name);
    useEffect(() => {
      // Dash forgets what it had drawn in a place that left the page.
      Object.assign(panel, { needs, after, unseen, shows: null });
      ssa.changed();
      return () => {
        panel.needs = null;
        setTimeout(ssa.changed);
      };
    }, []);
    // A `slow` panel has nothing new to show until its work ends.
    const waiting = slow && (panel.progress || panel.cancelled);
    const stale = !panel.needs || ssa.isStale(panel);
    return h(
      "div",
      {
        id,
        hidden: unseen,
        "data-panel": name,
        "aria-busy": stale || Boolean(panel.progress),
        className: classes(
          "live",
          className,
          (stale || waiting) && "stale",
          waiting && !stale && "waiting",
          panel.error && "failed",
        ),
      },
      h("div", { className: "content" }, children),
      waiting && h("div", { className: "overlay" }, h(Progress, { name })),
      panel.error &&
        h(
          "p",
          { className: "problem", role: "status" },
          panel.error,
          " ",
          panel.retry &&
            h("button", { className: "link", onClick: () => actions.retry(name) }, tr("Try again")),
        ),
    );
  }

  Object.assign(widgets, { Progress, Live });
})();

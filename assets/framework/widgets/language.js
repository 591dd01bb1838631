// The switch between languages. The page is loaded again in the new one, with its work.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h } = React;
  const { state, actions, language, tr } = ssa;
  const MERIDIANS = "M1.5 8h13M8 1.5c-3.6 3.6-3.6 9.4 0 13 3.6-3.6 3.6-9.4 0-13";

  async function choose(tag) {
    const body = new URLSearchParams({ language: tag });
    const answer = await fetch(ssa.dash.url("_language"), { method: "POST", body }).catch(() => {});
    if (!answer?.ok) {
      ssa.notify([ssa.UNREACHABLE], "error");
      return;
    }
    if (tag === language.tag) return;
    await actions.command("describe", state.document.source); // after the edits that are on their way
    ssa.reloadIn(tag);
  }

  // A step of the history from before the switch has its facts in the other language.
  let asking = false;
  ssa.subscribe(async () => {
    if (asking || !state.document?.facts.foreign) return;
    asking = true;
    const { facts } = await actions.command("facts");
    asking = false;
    ssa.show({ ...state.document, facts: facts ?? { ...state.document.facts, foreign: false } });
  });

  function Language({ id }) {
    const globe = h(
      "svg",
      { viewBox: "0 0 16 16", "aria-hidden": true },
      h("circle", { cx: 8, cy: 8, r: 6.5 }),
      h("path", { d: MERIDIANS }),
    );
    const button = h(React.Fragment, null, globe, language.tag.split("-")[0].toUpperCase());
    const item = ([tag, name]) =>
      h(
        "button",
        {
          key: tag,
          lang: tag,
          className: "menu-item",
          "aria-current": tag === language.tag,
          onClick: () => choose(tag),
        },
        name,
      );
    const props = { id, label: tr("Language"), button, side: "right" };
    return h(widgets.Menu, props, language.choices.map(item));
  }

  Object.assign(widgets, { Language });
})();

// Requests to the server's panels (components/framework/panel.py). Each panel has one request in flight;
// when it returns, well or badly, the latest state is asked for.
(() => {
  const { ssa } = window;
  const { state, tr } = ssa;
  const POLL_MS = 250;
  const UNREACHABLE = tr("The server did not answer. Check that it is running, then try again.");
  const client = Math.random().toString(36).slice(2);
  const panels = new Map();
  let serial = 0;

  const isHidden = () => document.hidden;

  async function send(name, extra, document = state.document) {
    const { source, settings } = document;
    serial += 1; // Dash sends nothing unless the data differ from the last
    const hidden = isHidden();
    const language = ssa.language.tag;
    const { view } = state;
    const data = { client, hidden, language, serial, source, settings, view, ...extra };
    const answer = await ssa.dash.request(name, data);
    return answer ?? { error: UNREACHABLE, retry: true };
  }

  ssa.UNREACHABLE = UNREACHABLE;

  /** What is known of a panel: `error`, `progress`, `cancelled`, and the inputs it `shows`. */
  ssa.panel = (name) => {
    if (!panels.has(name)) panels.set(name, { name, needs: null, shows: null, busy: false });
    return panels.get(name);
  };

  /** Ask, and poll through long work until it ends, is cancelled or is no longer `wanted`. */
  ssa.ask = async (name, extra, { document, wanted = () => true, progressed = () => {} } = {}) => {
    const panel = Object.assign(ssa.panel(name), { cancelled: false });
    const asked = { ...extra, view: state.view };
    const base = document ?? state.document;
    let answer = await send(name, asked, base);
    while (answer.progress) {
      panel.progress = answer.progress;
      progressed();
      ssa.changed();
      await pause(() => panel.cancelled || !wanted());
      if (panel.cancelled || !wanted()) {
        // New inputs cancel the old job as they arrive; with none on the way, say so.
        if (panel.cancelled || !panel.needs) await send(name, { cancel: true }, base);
        answer = { abandoned: true };
      } else {
        answer = await send(name, { ...asked, poll: true }, base);
      }
    }
    panel.progress = null;
    return answer;
  };

  function pause(interrupted) {
    return new Promise((resolve) => {
      const timer = setTimeout(finish, interrupted() ? 0 : POLL_MS);
      const unsubscribe = ssa.subscribe(() => {
        if (interrupted()) finish();
      });
      function finish() {
        clearTimeout(timer);
        unsubscribe();
        resolve();
      }
    });
  }

  const inputs = (panel) => panel.needs && JSON.stringify(panel.needs.map(ssa.get));

  /** Whether what a panel shows no longer follows from the state. */
  ssa.isStale = (panel) => panel.shows !== inputs(panel) || ssa.panel("command").busy;

  async function refresh(panel) {
    const asked = inputs(panel);
    Object.assign(panel, { busy: true, facts: state.document.facts });
    const wanted = () => inputs(panel) === asked;
    const progressed = () => Object.assign(panel, { shows: asked, error: null });
    const answer = await ssa.ask(panel.name, {}, { wanted, progressed });
    const unfinished = answer.abandoned && !panel.cancelled;
    Object.assign(panel, { busy: false, shows: unfinished ? null : asked, error: answer.error });
    panel.retry = Boolean(answer.retry);
    if (answer.view) ssa.actions.go(answer.view);
    ssa.changed();
  }

  const due = (panel) => panel?.needs && panel.shows !== inputs(panel);
  // Charts are drawn one at a time. A click, which leaves the facts as they are, barely changes
  // some of them, and those come `after` the one that it does change.
  // What is not drawn at all always waits.
  const yields = (panel) =>
    (panel.unseen || panel.facts === state.document.facts) && due(panels.get(panel.after));

  let scheduled = false;
  ssa.subscribe(() => {
    if (scheduled) return;
    scheduled = true;
    // After the next paint, so that a click's highlight does not wait for Dash's bookkeeping.
    const ask = () => {
      scheduled = false;
      if (!state.ready) return;
      for (const panel of panels.values()) {
        if (due(panel) && !panel.busy && !yields(panel)) refresh(panel);
      }
    };
    if (document.hidden) setTimeout(ask);
    else requestAnimationFrame(() => setTimeout(ask));
  });

  Object.assign(ssa.actions, {
    cancel(name) {
      ssa.panel(name).cancelled = true;
      ssa.changed();
    },
    retry(name) {
      Object.assign(ssa.panel(name), { shows: null, cancelled: false });
      ssa.changed();
    },
  });
})();

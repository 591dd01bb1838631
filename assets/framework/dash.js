// All that the page uses of Dash's private or undocumented side. Check it when Dash is upgraded,
// with dash.css and components/framework/dash_hooks.py.
(() => {
  const { ssa } = window;
  const waiting = new Map();

  const setProps = (id, props) => window.dash_clientside.set_props(id, props);

  /** Send a panel's request. Resolves to its answer, or to null if the server gave none. */
  function request(name, data) {
    return new Promise((resolve) => {
      waiting.set(name, resolve);
      setProps(`ask-${name}`, { data });
    });
  }

  /** Dash calls this for every finished callback, failed ones too, before it applies the outputs. */
  function callbackResolved(callback, result) {
    const name = String(callback.inputs[0].id).replace(/^ask-/, "");
    const resolve = waiting.get(name);
    waiting.delete(name);
    if (!resolve) return;
    if (result.error?.status === 413) {
      // The server's refusal names the limit that was passed.
      const refusal = result.error.clone().json();
      refusal.then(resolve, () => resolve(null));
    } else setTimeout(resolve, 0, result.data?.[`answer-${name}`]?.data ?? null);
  }

  /** The address of one of the server's routes, under its prefix. */
  function url(route) {
    const config = JSON.parse(document.getElementById("_dash-config").textContent);
    return config.requests_pathname_prefix + route;
  }

  ssa.dash = { setProps, request, callbackResolved, url };
})();

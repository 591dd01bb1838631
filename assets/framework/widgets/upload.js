// Sending files to the server: chosen, dropped or pasted.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useEffect, useRef, useState } = React;
  const { actions, tr } = ssa;
  const MOST_NAMES = 5;
  const PASTED = "Pasted table"; // a file's name is stored, so it is the same in every language
  const FAILED = tr(
    "The upload failed. Check that the server is running and the file can be read.",
  );
  const PROXY_LIMIT = tr(
    "The upload is over the size limit of a proxy in front of the server. Ask whoever runs it to raise that limit.",
  );

  function reading(files) {
    if (files.length > MOST_NAMES) return tr("Reading {count:,} files…", { count: files.length });
    const names = files.map(({ name }) => (name === PASTED ? tr("Pasted table") : name));
    return tr("Reading {names}…", { names: names.join(", ") });
  }

  /** Send files, then open them, or else hand their key on the server to `use`. */
  async function upload(files, limit, use) {
    if (!files.length) return;
    const size = files.reduce((sum, file) => sum + file.size, 0);
    if (size > limit) {
      const figures = { name: files[0].name, size: size / 1e6, limit: limit / 1e6 };
      const refusal =
        files.length > 1
          ? tr(
              "Together the files are {size:,.1f} MB, over the size limit of {limit} MB. Split them by years, or remove columns that you do not need.",
              figures,
            )
          : tr(
              "{name} is {size:,.1f} MB, over the size limit of {limit} MB. Split it by years, or remove columns that you do not need.",
              figures,
            );
      ssa.notify([refusal], "error");
      return;
    }
    const body = new FormData();
    for (const file of files) body.append("files", file);
    ssa.notify([reading(files)]);
    const headers = { "SSA-Language": ssa.language.tag };
    const answer = await fetch(ssa.dash.url("_upload"), { method: "POST", body, headers })
      .then(answerIn)
      .catch(() => ({ error: FAILED }));
    if (answer.error) {
      ssa.notify([answer.error], "error");
      return;
    }
    const [name, key] = answer.command;
    if (name === "open") await (use ?? actions.open)(key);
    else if (use) ssa.notify([tr("A project holds its own data. Open it on its own.")], "error");
    else await actions.command(...answer.command);
    if (answer.warning) ssa.addNotice(answer.warning, "lasting");
  }

  /** The server names its own limits in JSON. Any other refusal for size is a proxy's. */
  function answerIn(response) {
    const ours = response.headers.get("Content-Type") === "application/json";
    return response.status === 413 && !ours ? { error: PROXY_LIMIT } : response.json();
  }

  /** The file chooser. It also takes files dropped, and tables pasted, anywhere on the page. */
  function Upload({ id, limit }) {
    const input = useRef();
    const [over, setOver] = useState(false);
    useEffect(() => {
      const hasFiles = (event) => event.dataTransfer?.types.includes("Files");
      const handlers = {
        dragover(event) {
          if (!hasFiles(event)) return;
          event.preventDefault();
          setOver(true);
        },
        dragleave(event) {
          if (!event.relatedTarget) setOver(false);
        },
        drop(event) {
          if (!hasFiles(event)) return;
          event.preventDefault();
          setOver(false);
          upload([...event.dataTransfer.files], limit);
        },
        paste(event) {
          const text = event.clipboardData.getData("text/plain");
          if (event.target.matches?.("input, textarea") || !text.trim().includes("\n")) return;
          upload([new File([text], PASTED)], limit);
        },
      };
      const listening = new AbortController();
      for (const [type, handler] of Object.entries(handlers)) {
        document.addEventListener(type, handler, { signal: listening.signal });
      }
      return () => listening.abort();
    }, []);
    const onChange = ({ target }) => {
      upload([...target.files], limit);
      target.value = ""; // so that choosing the same file again is a change
    };
    return h(
      "div",
      { id },
      h(
        "button",
        { className: "menu-item upload", onClick: () => input.current.click() },
        h("span", null, tr("Open files…")),
        h(
          "small",
          null,
          tr(
            "CSV, text, Excel, zip, Parquet, NetCDF, NEWAVE or a project. Or drop files, or paste a table, anywhere",
          ),
        ),
      ),
      h("input", {
        type: "file",
        multiple: true,
        hidden: true,
        ref: input,
        onChange,
        "aria-label": tr("Files to open"),
      }),
      over &&
        window.ReactDOM.createPortal(
          h("div", { className: "drop" }, tr("Drop to open")),
          document.body,
        ),
    );
  }

  ssa.upload = upload;

  Object.assign(widgets, { Upload });
})();

// Messages and numbers in the page's language, which the document brings with it
// (components/server/document.py). The calls mirror ssa_core/text/translation.py. A message must be
// a plain literal, and its call outside any template string or other such call, to be extracted.
(() => {
  const { ssa, ssa_language: language } = window;
  const MARKS = { ".": language.decimal, ",": language.thousands };

  /** A number written in English, such as "1,234.5", with this language's marks. */
  const marked = (written) => String(written).replace(/[.,]/g, (mark) => MARKS[mark]);

  /** Of Python's formats, a number may have "," and such as ".1f". */
  function formatted(value, form = "") {
    if (typeof value !== "number") return value;
    if (!form) return marked(value);
    const decimals = form.match(/\.(\d+)f/)?.[1];
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    return marked(value.toLocaleString("en", { ...digits, useGrouping: form.includes(",") }));
  }

  const filled = (message, figures) =>
    message.replace(/\{(\w+)(?::([^}]*))?\}/g, (_, name, form) => formatted(figures[name], form));

  Object.assign(ssa, {
    language,
    marked,
    tr: (message, figures) => filled(language.messages[message]?.[0] ?? message, figures),
    /** For an English word with several senses. */
    trAs: (sense, message, figures) =>
      filled(language.messages[`${sense}|${message}`]?.[0] ?? message, figures),
    /** The form that suits `count`, which is a figure too. */
    trN(one, many, count, figures) {
      const english = count === 1 ? one : many;
      const message = language.messages[one]?.[language.plural(count)] ?? english;
      return filled(message, { count, ...figures });
    },
  });
})();

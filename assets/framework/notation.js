// How fields write their values in the page's language, and read what is typed. The values
// themselves are the same in every language. `read` gives a `value`, or else the `problem`.
(() => {
  const { ssa } = window;
  const { language, marked, tr, trAs } = ssa;
  const DECIMAL_COMMA = language.decimal === ",";
  const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
  const GROUPED = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
  const ISO = /^(\d{4})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](\d\d?:\d\d(?::\d\d)?))?)?)?$/;
  const NONE = trAs("numbers", "none");

  // Numbers

  function withDecimalPoint(text) {
    const value = PLAIN.test(text) || GROUPED.test(text) ? Number(text.replaceAll(",", "")) : NaN;
    return Number.isFinite(value) ? value : null;
  }

  const withDecimalComma = (text) =>
    withDecimalPoint(text.replace(/[.,]/g, (mark) => (mark === "." ? "," : ".")));

  /** As the page would write it or, if it cannot be that, with the other marks. Null if neither. */
  function numberIn(typed) {
    const text = typed.trim().replaceAll("−", "-");
    const [point, comma] = [withDecimalPoint(text), withDecimalComma(text)];
    return DECIMAL_COMMA ? (comma ?? point) : (point ?? comma);
  }

  function readNumber(text) {
    const value = numberIn(text);
    return value === null ? { problem: tr("“{text}” is not a number.", { text }) } : { value };
  }

  // Lists of numbers

  /** Whether the commas in a stretch without spaces could be read in more than one way. */
  function isUnclear(stretch) {
    if (!stretch.includes(",")) return false;
    if (DECIMAL_COMMA) return withDecimalComma(stretch.replaceAll("−", "-")) === null;
    return numberIn(stretch) !== null || /,0\d/.test(stretch);
  }

  /** Null where a comma might either part two numbers or belong to one. */
  function itemsIn(text) {
    if (text.includes(";")) return text.replace(/;$/, "").split(";");
    const stretches = text.split(/,\s+/);
    if (stretches.some(isUnclear)) return null;
    return DECIMAL_COMMA ? stretches : stretches.flatMap((stretch) => stretch.split(","));
  }

  function readNumbers(text) {
    if (["none", NONE].includes(text.toLowerCase())) return { value: [] };
    const value = itemsIn(text)?.map(numberIn);
    if (value && !value.includes(null)) return { value };
    const problem = value
      ? tr("“{text}” is not a list of numbers.", { text })
      : tr("The commas in “{text}” are ambiguous. Put a semicolon after each number.", { text });
    return { problem };
  }

  /** Small whole numbers have no marks of their own, so any comma parts two of them. */
  function readIntegers(text) {
    const items = text.split(/[;,\s]+/).filter(Boolean);
    if (items.length && items.every((item) => /^[+-]?\d+$/.test(item))) {
      return { value: items.map(Number) };
    }
    return { problem: tr("“{text}” is not a list of whole numbers.", { text }) };
  }

  const writeNumbers = (values) => values.map(marked).join(DECIMAL_COMMA ? "; " : ", ") || NONE;

  // Dates, whose values are ISO text to any precision: "2023", "2023-02", "2023-02-05 13:00"

  const FIELD = /\{(\w+)[^}]*\}/g;
  const twoDigits = (number) => String(number).padStart(2, "0");

  function writeDate(iso) {
    const [, year, month, day, clock] = iso.match(ISO) ?? [];
    if (!month) return iso;
    const name = language.months[month - 1];
    const parts = { year, name, month: twoDigits(month), day: twoDigits(day) };
    const date = (day ? language.day : language.month).replace(FIELD, (_, part) => parts[part]);
    return clock ? `${date} ${clock}` : date;
  }

  /** The parts of a date typed in one of the language's forms, with any of the usual separators. */
  function partsIn(text, form) {
    const patterns = { year: "\\d{4}", month: "\\d\\d?", day: "\\d\\d?", name: "\\p{L}+|\\d\\d?" };
    const fields = [...form.matchAll(FIELD)].map(([, part]) => `(?<${part}>${patterns[part]})`);
    const clock = "(?:,? (?<clock>\\d\\d?:\\d\\d(?::\\d\\d)?))?";
    return text.match(new RegExp(`^${fields.join("[-/. ]+")}${clock}$`, "u"))?.groups;
  }

  function asIso(text) {
    const parts = partsIn(text, language.day) ?? partsIn(text, language.month);
    if (!parts) return text;
    const { year, name, day, clock } = parts;
    const named = language.months.findIndex((each) => each.toLowerCase() === name?.toLowerCase());
    const month = named < 0 ? (parts.month ?? name) : named + 1;
    const date = [year, month, day].filter(Boolean).map(twoDigits).join("-");
    return clock ? `${date} ${clock}` : date;
  }

  function isDate(iso) {
    const [, year, month = 1, day = 1] = iso.match(ISO) ?? [];
    return Boolean(year) && new Date(Date.UTC(year, month - 1, day)).getUTCMonth() === month - 1;
  }

  function readDate(text) {
    const value = asIso(text);
    if (isDate(value)) return { value };
    const [month, day] = ["2004-07", "2004-07-15"].map(writeDate);
    const figures = { text, month, day };
    return { problem: tr("“{text}” is not a date such as 2004, {month} or {day}.", figures) };
  }

  /** The time of an undated series is a number, kept as text as a date is. */
  function readPosition(text) {
    const { value, problem } = readNumber(text);
    return problem ? { problem } : { value: String(value) };
  }

  /** By the kind of field. */
  ssa.notation = {
    text: { write: String, read: (value) => ({ value }) },
    number: { write: marked, read: readNumber },
    numbers: { write: writeNumbers, read: readNumbers },
    integers: { write: writeNumbers, read: readIntegers },
    date: { write: writeDate, read: readDate },
    position: { write: marked, read: readPosition },
  };

  /** A moment, to the minute, on this computer's clock. */
  ssa.writtenTime = (milliseconds) => {
    const time = new Date(milliseconds);
    const day = [time.getFullYear(), time.getMonth() + 1, time.getDate()].map(twoDigits).join("-");
    return writeDate(`${day} ${[time.getHours(), time.getMinutes()].map(twoDigits).join(":")}`);
  };
})();

// Finding rows by words, however their letters are spelt.
import { data } from "./data.js";
import { nodeName } from "./names.js";

/** Letters that are no other letter with a mark on it. @type {Record<string, string>} */
const PLAIN_LETTERS = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i" };

/** @type {Record<string, string>} */
const SPELT_OUT = { ä: "ae", ö: "oe", ü: "ue", ø: "oe", å: "aa" };

/** @param {string} text @param {Record<string, string>} letters */
const respelt = (text, letters) => text.replace(/[^ -~]/g, (letter) => letters[letter] ?? letter);

/** "München" as "munchen" and as "muenchen". @param {string} text */
function spellings(text) {
  const lower = text
    .normalize("NFC")
    .toLowerCase()
    .replace(/\p{Pd}/gu, "-");
  return [lower, respelt(lower, SPELT_OUT)].map((one) =>
    respelt(one, PLAIN_LETTERS).normalize("NFD").replace(/\p{M}/gu, ""),
  );
}

/** What a filter looks in. "Muenchen" also gets the spelling "munchen". @param {string} text */
export function searchable(text) {
  const [plain, speltOut] = spellings(text);
  return [...new Set([plain, speltOut, plain.replace(/([aou])e/g, "$1")])].join(" ");
}

/** Tells whether a searchable text has every word that was typed. @param {string} typed */
export function matcher(typed) {
  const words = typed.split(/\s+/).map(spellings);
  return (/** @type {string} */ text) => words.every((word) => word.some((one) => text.includes(one)));
}

/** "A-B" by names and by ids, and "B-A" unless the order matters. @param {Link | Demand} item @param {boolean} ordered */
export function namesByEnds({ from, to }, ordered) {
  return [
    [nodeName(from), nodeName(to)],
    [data.nodes[from].id, data.nodes[to].id],
  ]
    .flatMap(([a, b]) => (ordered ? [`${a}-${b}`] : [`${a}-${b}`, `${b}-${a}`]))
    .join(" ");
}

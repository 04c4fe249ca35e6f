const NUMBERS = "zero one two three four five six seven eight nine ten".split(" ");
const FILE_WORDS = "alpha bravo charlie delta echo foxtrot golf hotel bee dee gee".split(" ");

const SAME = new Map([
  ...NUMBERS.map((word, number) => [word, String(number)] as const),
  ...FILE_WORDS.map((word) => [word, word.charAt(0)] as const),
  ["see", "c"],
  ["night", "knight"],
  ["nights", "knights"],
  ["rock", "rook"],
  ["minutes", "min"],
  ["seconds", "s"],
  ["plus", ""],
]);

/** One spelling for what is written on a control and for how a person would say it. */
export const plainWords = (text: string) =>
  (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [])
    .map((word) => SAME.get(word) ?? word)
    .filter(Boolean)
    .join(" ");

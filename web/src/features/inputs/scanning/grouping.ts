/** How choices are grouped for scanning. It imports nothing, so that it also runs in Node. */

/** One stop of the highlight: either a thing to do or a group to enter. */
export type Group<T> = { item: T } | { members: Group<T>[] };

/** Longer rows are split. A split costs a press, so it must save several steps to be worth it. */
const MOST_PIECES = 5;
const MOST_DESTINATIONS = 9;

const together = <T>(members: Group<T>[]): Group<T> =>
  members.length === 1 && members[0] ? members[0] : { members };

export const itemsOf = <T>(group: Group<T>): T[] =>
  "item" in group ? [group.item] : group.members.flatMap(itemsOf);

/** About √n groups of √n, which makes the fewest steps for one more press. */
export function split<T>(row: Group<T>[], most: number): Group<T>[] {
  if (row.length <= most) return row;
  const size = Math.min(most, Math.ceil(Math.sqrt(row.length)));
  const count = Math.ceil(row.length / size);
  const groups = Array.from({ length: count }, (_, at) => row.slice(at * size, (at + 1) * size));
  return split(groups.map(together), most);
}

/**
 * Legal moves as groups of neighbouring pieces, then a piece, then its destinations, from the
 * player's left to right. Items are UCI without the promotion, which is a question of its own.
 */
export function groupMoves(legal: string[], bottom: "white" | "black"): Group<string>[] {
  const paths = [...new Set(legal.map((uci) => uci.slice(0, 4)))].sort();
  if (bottom === "black") paths.reverse();
  const pieces = [...new Set(paths.map((path) => path.slice(0, 2)))].map((from) => {
    const moves = paths.filter((path) => path.startsWith(from)).map((item) => ({ item }));
    return together(split(moves, MOST_DESTINATIONS));
  });
  return split(pieces, MOST_PIECES);
}

// The half of scanning.py that runs the page's code: turns on stdin, routes on stdout.
import { json } from "node:stream/consumers";
import { groupMoves, itemsOf } from "../web/src/features/inputs/scanning/grouping.ts";

function route(row, move) {
  const at = row.findIndex((group) => itemsOf(group).includes(move));
  return [at + 1, ...(row[at].members ? route(row[at].members, move) : [])];
}

const turns = await json(process.stdin);
const routes = turns.map(([legal, side, move]) => route(groupMoves(legal, side), move));
console.log(JSON.stringify(routes));

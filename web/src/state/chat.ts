/** What the two players of a Lichess game say to each other. */

import { computed, effect, signal } from "@preact/signals";
import { lichessApi } from "../api/lichess";
import type { ChatLine } from "../api/types";
import { act, seatToken } from "./actions";
import { gameId } from "./address";
import { announce } from "./announcer";
import { game } from "./game";
import { remembered } from "./remembered";

export const chatOn = remembered("chat", true);
export const chat = signal<ChatLine[]>([]);

export const say = (text: string) => act("lichess/chat", seatToken.value, { text });

export function followChat(): void {
  const said = computed(() => game.value?.remote?.said);
  let told: number | undefined;
  effect(() => {
    const [count, token] = [said.value, seatToken.value];
    if (count === undefined || !token) return;
    const isNew = told !== undefined && count > told;
    told = count;
    if (!count || !chatOn.value) return;
    lichessApi.chat(token, gameId()).then(
      (lines) => {
        if (count === said.peek()) chat.value = lines;
        const last = lines.at(-1);
        if (isNew && last) announce(`${last.by} says: ${last.text}`);
      },
      // The next line brings these too.
      () => {},
    );
  });
}

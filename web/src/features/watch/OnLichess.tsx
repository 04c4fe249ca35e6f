import { hostingToken } from "../../state/hosting";

export const isLink = (text: string) => /^\s*(https?:\/\/|lichess\.org\/)\S+\s*$/.test(text);

export function LichessTv({ onWatch }: { onWatch(link: string): void }) {
  if (!hostingToken.value) return null;
  return (
    <>
      <div class="row" data-scan-group>
        <button type="button" onClick={() => onWatch("tv")}>
          Lichess TV
        </button>
        <button type="button" onClick={() => onWatch("tv/classical")}>
          Slow games on Lichess
        </button>
      </div>
      <p class="quiet">
        A robot keeps up only with slow games. You can also paste a Lichess game’s link above.
      </p>
    </>
  );
}

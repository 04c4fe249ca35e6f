import { useLayoutEffect, useRef } from "preact/hooks";
import type { Offer } from "../../api/types";
import { opponentOf, SIDE_NAME } from "../../lib/chess";
import { answerOffer } from "../../state/offers";
import { mySides } from "../../state/seats";

const WISHES: Record<Offer["kind"], string> = {
  draw: "offers a draw",
  takeback: "asks to take back a move",
  rematch: "offers a rematch",
};

/** Not a dialog: a player may ignore an offer and go on with their move. */
export function OfferNotice({ offer }: { offer: Offer }) {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    box.current?.scrollIntoView({ block: "nearest" });
  }, []);
  return (
    <div class="offer" ref={box} data-scan-urgent={`The offer of a ${offer.kind}`}>
      <p>
        {SIDE_NAME[offer.by]} {WISHES[offer.kind]}.
      </p>
      {mySides.value.includes(opponentOf(offer.by)) ? (
        <div class="row">
          <button
            type="button"
            data-say="no,decline,decline it,decline offer,refuse,reject"
            onClick={() => answerOffer(offer, "decline")}
          >
            Decline {offer.kind}
          </button>
          <button
            type="button"
            class="primary"
            data-say="accept,accept it,accept offer,agree"
            onClick={() => answerOffer(offer, "accept")}
          >
            Accept {offer.kind}
          </button>
        </div>
      ) : (
        mySides.value.includes(offer.by) && (
          <button type="button" onClick={() => answerOffer(offer, "withdraw")}>
            Withdraw
          </button>
        )
      )}
    </div>
  );
}

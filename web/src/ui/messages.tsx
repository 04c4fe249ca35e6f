/** Always in the page, because screen readers announce only changes to a region that they know. */
export function Alert({ text }: { text: string }) {
  return (
    <p class="alert" role="alert">
      {text}
    </p>
  );
}

/** The server's words, in which a profile's keys stand between backticks. */
export function Prose({ text }: { text: string }) {
  return <p>{text.split("`").map((part, at) => (at % 2 ? <code key={at}>{part}</code> : part))}</p>;
}

export function NoEngine() {
  return (
    <p class="note">
      This server has no chess engine. Whoever runs it can install Stockfish, with{" "}
      <code>apt install stockfish</code> or <code>brew install stockfish</code>, and start the
      server again.
    </p>
  );
}

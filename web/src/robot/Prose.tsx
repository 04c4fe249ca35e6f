/** The server's words, in which a profile's keys stand between backticks. */
export function Prose({ text }: { text: string }) {
  return <p>{text.split("`").map((part, at) => (at % 2 ? <code key={at}>{part}</code> : part))}</p>;
}

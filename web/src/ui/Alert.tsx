/** Always in the page, because screen readers announce only changes to a region that they know. */
export function Alert({ text }: { text: string }) {
  return (
    <p class="alert" role="alert">
      {text}
    </p>
  );
}

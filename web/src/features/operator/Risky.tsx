import { ConfirmedButton } from "../../ui/ConfirmedButton";

export function Risky(props: { verb: string; what: string; loss: string; onConfirm(): void }) {
  return (
    <ConfirmedButton
      label={`${props.verb} the ${props.what}`}
      question={`${props.verb} the ${props.what}?`}
      consequence={props.loss}
      confirmLabel={props.verb}
      cancelLabel="Cancel"
      onConfirm={props.onConfirm}
    />
  );
}

const PATHS = {
  first: "M6 6v12M17 6l-6 6 6 6",
  previous: "M15 6l-6 6 6 6",
  next: "M9 6l6 6-6 6",
  last: "M18 6v12M7 6l6 6-6 6",
  edit: "M5 19l1-4L16 5l3 3L9 18zM14 7l3 3",
  flip: "M8 19V5L4 9M16 5v14l4-4",
};

interface Props {
  icon: keyof typeof PATHS;
  label: string;
  /** It then keeps the focus, which a disabled button would drop. */
  spent?: boolean;
  /** It is meant to be pressed several times in a row. */
  stepper?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, spent, stepper, onClick }: Props) {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      title={label}
      aria-disabled={spent}
      data-stepper={stepper}
      onClick={onClick}
    >
      <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
        <path d={PATHS[icon]} />
      </svg>
    </button>
  );
}

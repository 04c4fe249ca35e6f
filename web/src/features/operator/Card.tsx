import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";

export function Card({ title, children }: { title: string; children: ComponentChildren }) {
  const id = useId();
  return (
    <section class="card" aria-labelledby={id} data-scan-group>
      <h2 id={id}>{title}</h2>
      {children}
    </section>
  );
}

/** What the page is asking at this moment, as it is shown. */

import { describeChoices } from "../../state/wording";
import { controlsIn, nameOf, topDialog } from "./controls";

/** A dialog with more is a form, whose controls are read as the focus reaches them. */
const MOST_CHOICES = 6;
const NOT_ITS_OWN = "[data-scan-first], .access-layer *";

/** The dialog on top, or else every offer, robot's question or fault that has a button. */
export function openQuestions(): Element[] {
  const dialog = topDialog();
  if (dialog) return [dialog];
  return [...document.querySelectorAll("[data-scan-urgent]")].filter(
    (notice) => controlsIn(notice).length > 0,
  );
}

export function describeQuestion(question: Element): string {
  const choices = controlsIn(question).filter((control) => !control.matches(NOT_ITS_OWN));
  const isForm = question.querySelector("input, textarea") !== null;
  if (question.matches("dialog") && (isForm || choices.length > MOST_CHOICES)) {
    return question.querySelector("h2")?.textContent ?? "";
  }
  const sentences = [...question.querySelectorAll("h2, p")]
    .filter((part) => !part.matches(NOT_ITS_OWN) && part.textContent)
    .map((part) => part.textContent.trim().replace(/[^.?!…]$/, "$&."));
  const names = choices.map((choice) =>
    choice.dataset.number ? `${choice.dataset.number}: ${nameOf(choice)}` : nameOf(choice),
  );
  return [...sentences, describeChoices(names)].join(" ").trim();
}

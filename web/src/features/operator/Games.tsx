import { useSignal } from "@preact/signals";
import { gameLink } from "../../state/address";
import { mayTake } from "../../state/hosting";
import { ConfirmedButton } from "../../ui/ConfirmedButton";
import { Card } from "./Card";
import { type Overview, routes } from "./routes";
import { attempt, operatorRefusal } from "./state";

const GAME_ID = /(?:^|\/game\/)([\w-]+)\/?(?:[?#]|$)/;

async function show(robot: Overview, id: string): Promise<void> {
  if (id !== robot.game_id && !(await attempt(mayTake(robot.name)))) return;
  await attempt(routes.show(id), "The robot now shows that game.");
}

/** The home screen has all the ways to start one. */
export function NewGameLink({ robot }: { robot: Overview }) {
  return (
    <a class="button primary" href={`/?robot=${robot.name}`}>
      Start a new game
    </a>
  );
}

function SetUp({ robot }: { robot: Overview }) {
  const setUp = () => attempt(routes.command("set-up"), "The pieces will be set up.");
  if (!robot.game_id) {
    return (
      <button type="button" onClick={setUp}>
        Set up the pieces
      </button>
    );
  }
  return (
    <ConfirmedButton
      label="Set up the pieces"
      question="Take the robot off its game?"
      consequence="The pieces go back to their first squares. The game goes on, on the screens alone."
      confirmLabel="Set them up"
      cancelLabel="Cancel"
      onConfirm={setUp}
    />
  );
}

function ExistingGame({ robot }: { robot: Overview }) {
  const link = useSignal("");
  function showLinked(event: Event) {
    event.preventDefault();
    const id = GAME_ID.exec(link.value.trim())?.[1];
    if (id) void show(robot, id);
    else operatorRefusal.value = "That is not a game’s link. Copy it from the game’s page.";
  }
  return (
    <Card title="Put an existing game on it">
      <p class="quiet">Or open it from All games, on the operator’s first page.</p>
      <form class="stack" onSubmit={showLinked}>
        <label class="field">
          <span class="quiet">The game’s link</span>
          <input
            type="text"
            inputMode="url"
            autocomplete="off"
            value={link.value}
            onInput={(event) => (link.value = event.currentTarget.value)}
          />
        </label>
        <button type="submit">Show that game</button>
      </form>
    </Card>
  );
}

export function Games({ robot }: { robot: Overview }) {
  return (
    <>
      <Card title={robot.game_id ? "It shows a game" : "It shows no game"}>
        <div class="row">
          <NewGameLink robot={robot} />
          {robot.game_id && (
            <a class="button" href={gameLink(robot.game_id)}>
              Watch its game
            </a>
          )}
          <SetUp robot={robot} />
        </div>
      </Card>
      <ExistingGame robot={robot} />
    </>
  );
}

import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { api } from "../../api/client";
import type { Robot } from "../../api/types";
import { operatorKey } from "../../state/hosting";
import { AllGames } from "./AllGames";
import { Card } from "./Card";
import { Activity } from "./LiveView";
import { NewRobot } from "./NewRobot";
import { Players } from "./Players";
import { ProfileForm } from "./profileForm/ProfileForm";
import { attempt, operatorRefusal } from "./state";

const REFRESH_MS = 3000;

export function RobotList() {
  const robots = useSignal<Robot[] | undefined>(undefined);
  const describing = useSignal(false);
  const list = async () => (robots.value = await api.robots(operatorKey.value));
  useEffect(() => {
    void attempt(list());
    // A refresh that fails is made up for by the next.
    const timer = setInterval(
      () => list().then(operatorRefusal.serverIsBack, () => {}),
      REFRESH_MS,
    );
    return () => clearInterval(timer);
  }, []);
  if (describing.value) return <ProfileForm onBack={() => (describing.value = false)} />;
  return (
    <>
      <h1>Operator’s page</h1>
      <div class="columns">
        <div class="stack">
          <Card title="Robots">
            {robots.value?.length === 0 && <p class="quiet">There is none yet. Add your first.</p>}
            {robots.value?.map((robot) => (
              <a
                key={robot.name}
                class="button listed"
                href={`/operator/${robot.name}`}
                data-say={robot.name}
              >
                <span>{robot.name}</span> <Activity robot={robot} />
              </a>
            ))}
          </Card>
          {robots.value && (
            <Players robots={robots.value.filter((it) => it.has_board).map((it) => it.name)} />
          )}
          <AllGames />
        </div>
        <NewRobot onAdded={list} onDescribe={() => (describing.value = true)} />
      </div>
    </>
  );
}

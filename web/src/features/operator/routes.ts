import { request } from "../../api/client";
import type { components } from "../../api/schema";
import { robotName } from "../../state/address";
import { operatorKey } from "../../state/hosting";
import type { Place } from "../robot/places";

type Schemas = components["schemas"];

export type Overview = Schemas["Overview"];
export type Holder = Overview["holders"][number];
export type CreatedRobot = Schemas["CreatedRobot"];
export type BuiltInProfiles = Schemas["BuiltInProfiles"];
export type Placement = [letter: string, place: Place];
type Placements = Record<keyof Schemas["Placements"], Placement[]>;

export const robotPath = (name: string) => `/api/operator/robots/${name}`;

const ask = <T>(method: string, path: string, body?: object) =>
  request<T>(method, path, operatorKey.value, body);

const askRobot = <T = null>(method: string, path: string, body?: object) =>
  ask<T>(method, robotPath(robotName()) + path, body);

export const routes = {
  profiles: () => ask<BuiltInProfiles>("GET", "/api/operator/profiles"),
  add: (name: string, profile: string | File) =>
    typeof profile === "string"
      ? ask<CreatedRobot>("POST", "/api/robots", { name, profile })
      : ask<CreatedRobot>("POST", robotPath(name), profile),
  remove: () => askRobot("DELETE", ""),
  renew: (holder: Holder) => askRobot<string>("POST", `/tokens/${holder}`),
  revoke: (holder: Holder) => askRobot("DELETE", `/tokens/${holder}`),
  profile: () => askRobot<string>("GET", "/profile"),
  setProfile: (toml: Blob) => askRobot("PUT", "/profile", toml),
  pieces: () => askRobot<Placements>("GET", "/pieces"),
  setPieces: (pieces: Placement[]) => askRobot("PUT", "/pieces", { pieces }),
  show: (game_id: string) => askRobot("PUT", "/game", { game_id }),
  command: (command: "stop" | "resume" | "cancel" | "set-up") =>
    askRobot("POST", `/commands/${command}`),
  errand: (kind: string) => askRobot("POST", `/errands/${kind}`),
  jog: (dx_mm: number, dy_mm: number) => askRobot("POST", "/jog", { dx_mm, dy_mm }),
  answer: (question_id: number, choice: number) =>
    askRobot("POST", "/answer", { question_id, choice }),
};

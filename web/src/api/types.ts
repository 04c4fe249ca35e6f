import type { components } from "./schema";

type Schemas = components["schemas"];

export type Game = Schemas["GameState"];
export type CreatedGame = Schemas["CreatedGame"];
export type OpenedGame = Schemas["OpenedGame"];
export type GameSummary = Schemas["GameSummary"];
export type ComputerStatus = Schemas["ComputerStatus"];
export type NewGame = Schemas["NewGame"];
export type ClockControl = Schemas["ClockControl"];
export type Offer = Schemas["OfferView"];
export type Answer = "accept" | "decline" | "withdraw";
export type ReadMove = Schemas["ReadMove"];
export type RematchSeat = Schemas["RematchSeat"];
export type Player = Schemas["PlayerView"];
/** Null deletes one. */
export type Preferences = Record<string, string | null>;
export type ListedGame = Schemas["ListedGame"];
export type Position = Schemas["Position"];
export type Names = Schemas["NamesView"];
export type Departure = Schemas["Departure"];
export type UsableRobot = Schemas["UsableRobot"];
export type Lichess = Schemas["LichessView"];
export type Challenge = Schemas["OpenChallenge"];
export type Wish = Partial<Schemas["NewWish"]>;
export type Remote = Schemas["RemoteView"];
export type ChatLine = Schemas["ChatLine"];
export type Robot = Schemas["RobotView"];
export type Fault = Schemas["FaultView"];
export type Question = Schemas["Question"];
export type Machine = Schemas["MachineView"];
export type Table = Schemas["TableView"];
export type Point = Machine["a1_mm"];

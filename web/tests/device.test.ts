/** Links that people have been sent, and what their browsers have stored, must keep working. */

import { beforeEach, describe, expect, test, vi } from "vitest";
import { changedSettings, FIELDS, readSettings } from "../src/state/settingsSchema";
import { goTo, json, serve } from "./support";

function store(entries: Record<string, unknown>) {
  for (const [key, value] of Object.entries(entries)) {
    localStorage.setItem(key, JSON.stringify(value));
  }
}

const stored = (key: string) => JSON.parse(localStorage.getItem(key) ?? "null");

async function loadPage(address = "/") {
  goTo(address);
  vi.resetModules();
  return {
    ...(await import("../src/state/address")),
    ...(await import("../src/state/computer")),
    ...(await import("../src/state/hosting")),
    ...(await import("../src/state/lobby")),
    ...(await import("../src/state/myName")),
    ...(await import("../src/state/deviceGames")),
    ...(await import("../src/state/nextGame")),
    ...(await import("../src/state/player")),
    ...(await import("../src/state/seats")),
    ...(await import("../src/state/settings")),
    ...(await import("../src/state/startPosition")),
    ...(await import("../src/state/timeControl")),
  };
}

beforeEach(() => localStorage.clear());

describe("the address", () => {
  test.each([
    ["/game/abc-1", "abc-1"],
    ["/game/abc/?x=1#white=w", "abc"],
    ["/", ""],
    ["/operator/game", ""],
  ])("%s is of the game “%s”", async (address, id) => {
    expect((await loadPage(address)).gameId()).toBe(id);
  });

  test.each([
    ["localhost", true],
    ["board.localhost", true],
    ["127.0.0.1", true],
    ["[::1]", true],
    ["localhost.example", false],
    ["chess.example", false],
  ])("%s means only this computer: %s", async (hostname, expected) => {
    const page = await loadPage();
    vi.stubGlobal("location", { hostname });
    expect(page.onLoopback()).toBe(expected);
  });

  test("a game's link has its secrets in the fragment", async () => {
    const { gameLink } = await loadPage();
    expect(gameLink("g", { white: "w", black: "b" })).toBe(
      `${location.origin}/game/g#white=w&black=b`,
    );
    expect(gameLink("g")).toBe(`${location.origin}/game/g`);
  });

  test("a damaged token steers nothing", async () => {
    expect((await loadPage("/game/g#steer=s-1")).steerToken()).toBe("s-1");
    expect((await loadPage("/game/g#steer=s-1).")).steerToken()).toBeUndefined();
  });

  test("the operator's key is kept, and leaves the address", async () => {
    (await loadPage("/game/g#operator=key&white=w")).adoptOperatorKey();
    expect(location.hash).toBe("#white=w");
    const later = await loadPage();
    later.adoptOperatorKey();
    expect(later.hostingToken.value).toBe("key");
  });

  test.each(["player", "host"])("a %s's link is kept, and leaves the address", async (part) => {
    serve(json({ id: "1", name: "Ada", robots: [], preferences: { level: "7" } }));
    const page = await loadPage(`/game/g#white=w&${part}=t`);
    page.followPlayer({ arrived: page.meetPlayer, leaving: page.keepSettingsOnDevice });
    expect(location.hash).toBe("#white=w");
    await page.playerSettled();
    const later = await loadPage();
    expect([later.hostingToken.value, later.myName.value, later.level.value]).toEqual([
      "t",
      "Ada",
      7,
    ]);
  });

  test("a link's position is the next game's", async () => {
    const fen = "4k3/8/8/8/8/8/4P3/4K3 b - - 0 1";
    const requests = serve(json({ fen }));
    const page = await loadPage(`/?fen=${fen.replaceAll(" ", "_")}`);
    page.openLobby();
    await vi.waitFor(() => expect(page.startPosition.value?.fen).toBe(fen));
    expect(requests[0]?.body).toEqual({ fen });
  });

  test("a link's robot is chosen before the first that is ready", async () => {
    store({ "chessbot.operator": "key" });
    serve(json(["a", "b"].map((name) => ({ name, online: true }))));
    const page = await loadPage("/?robot=b");
    page.openLobby();
    await vi.waitFor(() => expect(page.chosenRobot.value).toBe("b"));
  });
});

describe("seats", () => {
  test("a tab plays only its link's seat, and the device remembers all", async () => {
    store({ "chessbot.seats.g": { white: "w" } });
    const page = await loadPage("/game/g#black=b");
    page.adoptLinkedSeats();
    expect(page.mySides.value).toEqual(["black"]);
    expect(stored("chessbot.seats.g")).toEqual({ white: "w", black: "b" });
  });

  test("a link that was cut short does not replace a good seat", async () => {
    store({ "chessbot.seats.g": { white: "whole" } });
    const page = await loadPage("/game/g#white=who");
    page.adoptLinkedSeats();
    page.forgetSeat("who");
    expect(page.badSeatLink.value).toBe(true);
    expect(stored("chessbot.seats.g")).toEqual({ white: "whole" });
  });
});

describe("settings", () => {
  /** Every setting of release 0.1, away from its default. */
  const RELEASED = {
    theme: "contrast",
    reducedMotion: true,
    sounds: false,
    speak: true,
    pointer: "click",
    oneClick: true,
    confirm: true,
    repeatMs: 750,
    slipPx: 40,
    switches: "two",
    scanMs: 2000,
    nextSwitch: "Pad1",
    dwell: true,
    dwellMs: 1400,
    voice: true,
    keyUp: "W",
    keyDown: "S",
    keyLeft: "A",
    keyRight: "D",
    keyChoose: "Space",
    keyCancel: "Backspace",
    keyType: "/",
    keyLast: "1",
    keyClocks: "2",
    keyRank: "Ä",
    keyFile: "4",
    keyStop: "F9",
  };
  const AS_STORED = Object.fromEntries(Object.entries(RELEASED).map(([name, v]) => [name, `${v}`]));

  test("those that release 0.1 stored are all read, and stored in the same form", async () => {
    store({ "chessbot.settings": AS_STORED });
    const page = await loadPage();
    expect(page.settings.value).toMatchObject(RELEASED);
    page.changeSettings({ slipPx: 50 });
    expect(stored("chessbot.settings")).toEqual({ ...AS_STORED, slipPx: "50" });
  });

  test("every default is allowed, and none is stored", () => {
    const defaults = Object.fromEntries(Object.entries(FIELDS).map(([n, f]) => [n, f.initial]));
    const { values, refused } = readSettings(defaults);
    expect(refused).toEqual([]);
    expect(changedSettings(values)).toEqual({});
  });

  test.each([
    ["scanMs", "199"],
    ["scanMs", "6001"],
    ["scanMs", "1e3"],
    ["dwell", "yes"],
    ["switches", "three"],
    ["keyStop", "Tab"],
    ["constructor", "true"],
  ])("%s=%s is refused and changes nothing", (name, text) => {
    expect(readSettings({ [name]: text })).toEqual({ ...readSettings({}), refused: [name] });
  });

  test("a link's settings are saved, and leave the address", async () => {
    const page = await loadPage("/#settings=switches%3Done%26scanMs%3D2000%26speed%3D9");
    expect(page.adoptLinkedSettings()).toBe(
      "Settings saved from your link. Not understood: speed.",
    );
    expect(stored("chessbot.settings")).toEqual({ switches: "one", scanMs: "2000" });
    expect(location.hash).toBe("");
  });

  test("their link carries them all to another device, and no seat", async () => {
    store({ "chessbot.settings": AS_STORED });
    const link = (await loadPage("/game/g#white=secret")).settingsLink.value;
    expect(link).not.toContain("secret");
    localStorage.clear();
    const other = await loadPage(link);
    other.adoptLinkedSettings();
    expect(other.settings.value).toMatchObject(RELEASED);
  });

  test.each(["{", "7", "[]", '{"pointer":7}'])(
    "stored as %s, they are the defaults",
    async (text) => {
      vi.spyOn(console, "warn").mockImplementation(() => {});
      localStorage.setItem("chessbot.settings", text);
      expect((await loadPage()).settings.value).toEqual(readSettings({}).values);
    },
  );

  test("where storage is blocked they last as long as the page", async () => {
    vi.spyOn(console, "warn").mockImplementation(() => {});
    vi.stubGlobal("localStorage", undefined);
    const page = await loadPage();
    page.changeSettings({ dwell: true });
    expect(page.settings.value.dwell).toBe(true);
  });
});

test("the name, the level and the games that release 0.1 stored are read", async () => {
  const recent = [{ id: "g", link: "/game/g", players: "Ada – Black", result: "*", seenAtMs: 1 }];
  store({ "chessbot.name": "Ada", "chessbot.level": 5, "chessbot.recent": recent });
  const page = await loadPage();
  expect([page.myName.value, page.level.value, page.deviceGames()]).toEqual(["Ada", 5, recent]);
});

describe("the time control", () => {
  test("is none at first", async () => {
    expect((await loadPage()).timeControl.value).toBeNull();
  });

  test("is read as release 0.1 stored it, and Black's own time counts only if asked for", async () => {
    store({
      "chessbot.clock.minutes": 5,
      "chessbot.clock.increment": 3,
      "chessbot.clock.unequal": true,
      "chessbot.clock.black-minutes": 60,
      "chessbot.clock.black-increment": 30,
      "chessbot.clock.waits": false,
    });
    const page = await loadPage();
    const white = { initial_s: 300, increment_s: 3 };
    const black = { initial_s: 3600, increment_s: 30 };
    expect(page.timeControl.value).toEqual({ white, black, waits_for_robot: false });
    page.unequal.value = false;
    expect(page.timeControl.value?.black).toEqual(white);
  });
});

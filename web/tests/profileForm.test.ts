import { expect, test, vi } from "vitest";
import { give, starts } from "../src/features/operator/profileForm/answers";
import { followAnswers, preview } from "../src/features/operator/profileForm/preview";
import { numberOrText } from "../src/features/operator/profileForm/tables";
import { suggestedPins, WIRINGS } from "../src/features/operator/profileForm/wirings";
import { type ProfilePreview, routes } from "../src/features/operator/routes";

test("a number may have a decimal comma, and anything else goes as it was typed", () => {
  expect([" 37,5 ", "37.", ",5", "−4"].map(numberOrText)).toEqual([37.5, 37, 0.5, -4]);
  const others = ["", "-", "1,2,3", "0x10", "40 mm"];
  expect(others.map(numberOrText)).toEqual(others);
});

test("a wiring gets no pin twice and no input-only pin as an output", () => {
  expect(suggestedPins(WIRINGS[0], [39, 36, 16, 17, 18, 19, 21, 22])).toEqual({
    "sensor.input_pins": "39",
    "sensor.address_pins": "16, 17, 18, 19",
    "sensor.select_pins": "21, 22, ?, ?",
  });
});

test("typing asks once for each pause, and an answer that is overtaken is not shown", async () => {
  vi.useFakeTimers();
  const waiting: ((answer: ProfilePreview) => void)[] = [];
  vi.spyOn(routes, "preview").mockImplementation(() => new Promise((done) => waiting.push(done)));
  starts.value = [{ name: "reference", tables: {} }];
  const stop = followAnswers();
  for (const burst of [["3", "37"], ["37,5"]]) {
    for (const text of burst) give({ "board.square_mm": text });
    await vi.advanceTimersByTimeAsync(1000);
  }
  expect(waiting).toHaveLength(2);
  waiting[1]?.({ problems: [], toml: "newer" });
  waiting[0]?.({ problems: [], toml: "older" });
  await vi.advanceTimersByTimeAsync(1000);
  expect(preview.value?.toml).toBe("newer");
  stop();
  vi.useRealTimers();
});

// @vitest-environment node

import { expect, test } from "vitest";
import { NoAnswer, Refusal, request, retryDelayMs } from "../src/api/client";
import { json, serve } from "./support";

function failure(...answers: Response[]) {
  serve(...answers);
  return request("GET", "/api/games/g").catch((error) => error);
}

test("retries start soon, and slow down to one in four seconds", () => {
  expect([0, 1, 2, 3, 4, 5, 5000].map(retryDelayMs)).toEqual([
    250, 500, 1000, 2000, 4000, 4000, 4000,
  ]);
});

test("a lost connection, a gateway's error and half an answer are all no answer", async () => {
  expect(await failure()).toBeInstanceOf(NoAnswer);
  expect(await failure(new Response("Unavailable", { status: 503 }))).toBeInstanceOf(NoAnswer);
  expect(await failure(new Response('{"id":'))).toBeInstanceOf(NoAnswer);
});

test("the server's own 503 is a refusal, with its words and its wait", async () => {
  const busy = Response.json({ detail: "Busy." }, { status: 503, headers: { "Retry-After": "2" } });
  const error = await failure(busy);
  expect(error).toBeInstanceOf(Refusal);
  expect(error).toMatchObject({ message: "Busy.", retryAfterMs: 2000 });
});

test("a refusal that has no words is still readable", async () => {
  expect(await failure(json({ detail: [{ loc: [] }] }, 422))).toMatchObject({
    message: "The server refused that (error 422).",
  });
});

test("an answer with no content is a success", async () => {
  serve(new Response(null, { status: 204 }));
  expect(await request("POST", "/api/games/g/pickup")).toBeNull();
});

// The check of the web page's messages, which every build of it runs.

import assert from "node:assert/strict";
import { test } from "node:test";
import { messagesFor } from "../site/messages";

test("a message that is missing, unused or unequal fails the build", () => {
  const build = (ja: string) => messagesFor('say("web-a")', { en: "web-a = Move { $n }\nreview-b = B", ja });
  assert.deepEqual(build("web-a = { $n }手目"), { en: { "web-a": "Move {n}" }, ja: { "web-a": "{n}手目" } });
  assert.throws(() => build(""), /ja: web-a is missing/);
  assert.throws(() => build("web-a = { $n }\nweb-b = 手"), /ja: web-b is unused/);
  assert.throws(() => build("web-a = 手目"), /other variables/);
});

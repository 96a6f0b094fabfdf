import { expect, it } from "vitest";
import { notifyingAgent } from "../../test/notifications.js";

it("warns of a community's entry that an earlier one always decides for, without telling the community", async () => {
  const { logged } = await notifyingAgent({
    communities: [
      { community: "secret", access: "notify" },
      { community: "secret", access: "write", sources: ["127.0.0.1"] },
      { community: "secret", access: "read" },
      { community: "other", access: "read" },
      { community: "secret", access: "write", context: "lab" },
    ],
    trapTargets: ["secret@127.0.0.1:9"],
  });
  expect(logged.map(({ message }) => message)).toEqual([
    "community 5 is never used: community 3 is the same, and holds for every source",
  ]);
});

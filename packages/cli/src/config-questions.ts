import { createInterface, type Interface } from "node:readline/promises";
import { parseTrapTarget, type StarterChoices } from "@mibkit/agent";
import { parseEndpoint } from "@mibkit/transport";

/** Asks on standard error, and again until the answer will do. */
export class Questions {
  readonly #terminal: Interface = createInterface({ input: process.stdin, output: process.stderr });
  /** Lines that were typed ahead wait here, where `question` would lose them. */
  readonly #lines = this.#terminal[Symbol.asyncIterator]();

  async ask(
    question: string,
    standard: string,
    check: (answer: string) => unknown = () => undefined,
  ): Promise<string> {
    for (;;) {
      this.#terminal.setPrompt(`${question} [${standard || "none"}]: `);
      this.#terminal.prompt();
      const line = await this.#lines.next();
      if (line.done) throw new Error("the questions were broken off, and nothing was written");
      const answer = line.value.trim() || standard;
      try {
        if (answer !== "") check(answer);
        return answer;
      } catch (error) {
        console.error(`  ${error instanceof Error ? error.message : String(error)}`);
      }
    }
  }

  async choose<Choice extends string>(
    question: string,
    choices: readonly [Choice, ...Choice[]],
  ): Promise<Choice> {
    const find = (answer: string): Choice => {
      const choice = choices.find((each) => each.startsWith(answer.toLowerCase()));
      if (choice === undefined) throw new RangeError(`answer ${choices.join(" or ")}`);
      return choice;
    };
    return find(await this.ask(`${question} (${choices.join(" or ")})`, choices[0], find));
  }

  close(): void {
    this.#terminal.close();
  }
}

const listOf = (answer: string): string[] => (answer === "" ? [] : [answer]);

export async function askAboutAgent(questions: Questions): Promise<StarterChoices> {
  const listen = await questions.ask(
    "Address to listen on (0.0.0.0:161 for the network)",
    "127.0.0.1:1161",
    parseEndpoint,
  );
  const name = await questions.ask("SNMPv3 user, whose passwords will be made for you", "monitor");
  const access = await questions.choose("The user's access", ["read", "write"]);
  const community = await questions.ask(
    "Community for reading with v1 and v2c, which send it in the clear",
    "",
  );
  const target = await questions.ask("Where to send traps, as COMMUNITY@HOST:PORT", "", parseTrapTarget);
  const auditLog = await questions.ask("Folder for an audit trail, relative to the file", "");
  return {
    role: "agent",
    listen: [listen],
    users: [{ name, access }],
    communities: listOf(community).map((each) => ({ community: each, access: "read" })),
    trapTargets: listOf(target),
    auditLog: auditLog || undefined,
  };
}

export async function askAboutManager(questions: Questions): Promise<StarterChoices> {
  const isV3 = (await questions.choose("Version to use", ["v3", "v2c"])) === "v3";
  const name = await questions.ask(
    isV3 ? "User, whose passwords will be made for you to replace" : "Community",
    isV3 ? "monitor" : "public",
  );
  const address = await questions.ask("Address of an agent to name", "", parseEndpoint);
  const targets = address === "" ? undefined : { [await questions.ask("Its name", "device")]: address };
  const listen = await questions.ask("Address to receive notifications on", "", parseEndpoint);
  return {
    role: "manager",
    ...(isV3
      ? { users: [{ name, access: "read" }] }
      : { communities: [{ community: name, access: "read" }] }),
    targets,
    listen: listen === "" ? undefined : [listen],
  };
}

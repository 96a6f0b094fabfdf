import { existsSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import { readTextFile } from "./text-file.js";

export type SecretSource = string | { readonly env?: string | undefined; readonly file?: string | undefined };

/** What a configuration refers to outside itself. A method throws when that is not there. */
export interface Surroundings {
  /** Undefined where secrets are not read. */
  secret(source: SecretSource): string | undefined;
  path(path: string): string;
  exists(path: string): boolean | undefined;
}

/** For checking the form alone. */
export const NO_SURROUNDINGS: Surroundings = {
  secret: (source) => (typeof source === "string" ? source : undefined),
  path: (path) => path,
  exists: () => undefined,
};

/** Those of a file: its folder, and the environment. */
export class FileSurroundings implements Surroundings {
  /** Each file that a secret came from, the configuration itself included. */
  readonly #filesWithSecrets = new Set<string>();

  constructor(
    private readonly file: string,
    private readonly env: Readonly<Record<string, string | undefined>>,
  ) {}

  secret(source: SecretSource): string {
    if (typeof source === "string") {
      this.#filesWithSecrets.add(this.file);
      return source;
    }
    return source.env === undefined
      ? this.#fromFile(this.path(source.file ?? ""))
      : this.#fromEnvironment(source.env);
  }

  path(path: string): string {
    return resolve(dirname(this.file), path.replace(/^~(?=\/|$)/, homedir));
  }

  exists(path: string): boolean {
    return existsSync(this.path(path));
  }

  warnings(): string[] {
    const isOpenToAll = (file: string): boolean =>
      process.platform !== "win32" && (statSync(file).mode & 0o004) !== 0;
    return [...this.#filesWithSecrets]
      .filter(isOpenToAll)
      .map((file) => `${file} holds secrets, and every user can read it: chmod 600 it`);
  }

  #fromEnvironment(name: string): string {
    const value = Object.hasOwn(this.env, name) ? this.env[name] : undefined;
    if (value) return value;
    throw new Error(`the environment variable ${name} is ${value === undefined ? "not set" : "empty"}`);
  }

  #fromFile(path: string): string {
    const { text, legacyLine } = readTextFile(path);
    const secret = text.replace(/\n+$/, "");
    if (legacyLine !== undefined) throw new Error(`${path} is not UTF-8`);
    if (secret === "" || secret.includes("\n")) throw new Error(`${path} must hold the secret, on one line`);
    this.#filesWithSecrets.add(path);
    return secret;
  }
}

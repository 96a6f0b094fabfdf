/** A user, password, key or engine ID that USM cannot work with. The message never holds a secret. */
export class UsmConfigError extends Error {
  override readonly name = "UsmConfigError";
}

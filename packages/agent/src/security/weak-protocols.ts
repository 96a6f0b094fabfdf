import type { UsmUser } from "@mibkit/usm";

/** One line for each of the user's protocols that is no longer safe. */
export function weakProtocolWarnings(user: UsmUser): string[] {
  const subject = `user ${JSON.stringify(user.name)}`;
  const warnings = [];
  if (user.auth?.protocol === "md5")
    warnings.push(`${subject} authenticates with MD5, which is weak; prefer sha256`);
  if (user.priv?.protocol === "des") warnings.push(`${subject} encrypts with DES, which is weak; prefer aes`);
  return warnings;
}

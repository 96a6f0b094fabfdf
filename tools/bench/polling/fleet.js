// What the simulated devices and their poller agree on.

export const USER = {
  name: "poller",
  auth: { protocol: "sha256", password: "an authentication password" },
  priv: { protocol: "aes", password: "a privacy password" },
};

export const SCALARS = [1, 3, 5].map((arc) => [1, 3, 6, 1, 2, 1, 1, arc, 0]);
export const TABLE = [1, 3, 6, 1, 2, 1, 2, 2];
export const COLUMNS = [2, 10, 16];
export const ROWS = 8;

/** Each device has an address of its own in 127.0.0.0/8. */
export const hostOf = (device) => `127.1.${Math.floor(device / 250)}.${(device % 250) + 1}`;
export const speaksV3 = (device) => device % 2 === 1;
export const isDead = (device) => device % 101 === 100;

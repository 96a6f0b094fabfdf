export const oldPeerTable = { rows: () => [] };
export const oldReset = { get: () => 0, apply() {} };

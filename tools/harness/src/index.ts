export { launchChromium } from "./chromium.js";
export { corpusFolder, hasPrograms, isAvailable, REPOSITORY, SHARED } from "./prerequisites.js";
export { freePort } from "./ports.js";
export { hasPostgres, startPostgres, type RunningPostgres } from "./postgres.js";
export { MIBKIT, mibkit, run, start, startAgentCommand } from "./processes.js";
export type { Finished, Running, RunningAgent, RunOptions } from "./processes.js";
export { scratchFolder } from "./scratch.js";
export { startSnmpd } from "./snmpd.js";
export { runTsc, typeScriptBlocks, userProject } from "./typescript.js";

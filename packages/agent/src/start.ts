import { mkdir } from "node:fs/promises";
import { startListener, type Listener } from "@mibkit/transport";
import { Agent } from "./agent.js";
import { startAgentx } from "./agentx/index.js";
import { openAuditTrail } from "./audit.js";
import { serveSystemGroup } from "./builtin/system.js";
import { checkOptions } from "./check-options.js";
import { startControlServer } from "./control/server.js";
import { createCore, type AgentCore } from "./core.js";
import { createLogs, setVerbosity } from "./log.js";
import { startMessages, type Messages } from "./messages/index.js";
import { Modules } from "./modules.js";
import { configureTargets, withTargetCommunities } from "./notifications/configured-targets.js";
import { announce, startNotifications } from "./notifications/index.js";
import { DEFAULT_ADDRESS, type AgentOptions } from "./options.js";
import { Shutdown } from "./parts.js";
import { readRecording } from "./recording/index.js";
import { storeFailure, Stores } from "./stores.js";

/** Resolves once the agent answers. If it cannot start, nothing of it stays open. */
export async function startAgent(options: AgentOptions = {}): Promise<Agent> {
  checkOptions(options);
  const shutdown = new Shutdown();
  try {
    return await assemble(options, shutdown);
  } catch (error) {
    await shutdown.run().catch(() => undefined);
    throw error;
  }
}

async function assemble(options: AgentOptions, shutdown: Shutdown): Promise<Agent> {
  const core = await openCore(options, shutdown);
  await serveSystemGroup(core, options.system);
  for (const name of options.contexts ?? []) core.contexts.open(name);
  // Before security, whose views may name the modules' objects.
  const modules = new Modules(core);
  await modules.load(options.mibs ?? [], "");
  await serveRecordings(core, options);

  const targets = configureTargets(options);
  const messages = shutdown.add(await startMessages(withTargetCommunities(options, targets), core));
  const notifier = shutdown.add(await startNotifications(options, targets, core, messages));
  const agentx = await startAgentx(options, { core, notifier, shutdown });
  const listeners = await listen(options, messages, shutdown);
  const agent = new Agent({
    core,
    modules,
    messages,
    notifier,
    agentx,
    listeners,
    nested: new Set(),
    shutdown,
  });
  if (core.stateDir !== undefined && options.control !== false) {
    shutdown.add(await startControlServer(agent, core.stateDir));
  }
  // What was notified before `close` leaves while the masters and sockets are still there.
  shutdown.add({ close: () => notifier.drain() });
  if (options.notifications?.coldStart !== false) announce(notifier, core, "coldStart");
  return agent;
}

async function openCore(options: AgentOptions, shutdown: Shutdown): Promise<AgentCore> {
  const logs = createLogs(options.log);
  if (options.verbosity) setVerbosity(logs, options.verbosity);
  if (options.stateDir !== undefined) await makeStateFolder(options.stateDir);
  const stores = shutdown.add(await Stores.open(options, logs.store));
  const audit = options.auditLog
    ? shutdown.add(await openAuditTrail(options.auditLog, logs.audit))
    : undefined;
  const core = createCore(options, logs, stores, audit);
  // The stores close only once the last SET has ended.
  shutdown.add(core.responder);
  return core;
}

async function makeStateFolder(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
  } catch (cause) {
    throw storeFailure(`cannot make the state folder ${JSON.stringify(folder)}`, cause);
  }
}

async function serveRecordings(core: AgentCore, { recordings = [] }: AgentOptions): Promise<void> {
  for (const source of recordings) {
    const { file, context: name = "" } = typeof source === "string" ? { file: source } : source;
    const context = core.contexts.open(name);
    const recording = await readRecording(file, { store: context.store() });
    for (const warning of recording.warnings) core.logs.agent.warn(warning);
    context.addOverlay(recording);
  }
}

async function listen(options: AgentOptions, messages: Messages, shutdown: Shutdown): Promise<Listener[]> {
  const listeners: Listener[] = [];
  const byDefault = options.agentxMaster === undefined ? DEFAULT_ADDRESS : [];
  for (const address of [options.listen ?? byDefault].flat()) {
    const listener = await startListener(address, {
      ...options.tcp,
      onMessage: (bytes, from, via) => messages.receive(bytes, from, via),
      onError: (error) => messages.onTransportError(error),
    });
    listeners.push(shutdown.add(listener));
  }
  return listeners;
}

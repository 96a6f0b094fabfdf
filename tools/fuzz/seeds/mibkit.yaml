version: 1
agent:
  listen: [127.0.0.1:1161, "tcp:[::1]:1161"]
  stateDir: state
  engineId: 80007ed90466
  system: { location: Rack 4, contact: ops@example.com, objectId: 1.3.6.1.4.1.32473, services: 72 }
  limits: { maxMessageSize: 1400, maxRepetitions: 50 }
  contexts: [lab]
  communities:
    - { community: { env: COMMUNITY }, access: read, view: basics, sources: [10.0.0.0/8, "2001:db8::/32"] }
    - { community: private, group: admins, context: lab, versions: [v2c] }
  users:
    - name: ops
      auth: { protocol: sha256, password: &secret first-secret }
      priv: { protocol: aes, password: *secret }
      access: write
  groups:
    admins: [{ read: all, write: basics, contextPrefix: "", model: any, level: noAuthNoPriv }]
  views:
    basics: { include: [system, ifEntry.*.3, { subtree: 1.3.6.1.2.1.4, mask: "fe" }], exclude: [sysContact] }
  trapTargets:
    - { address: 192.0.2.9, user: ops, type: inform }
    - { address: 192.0.2.9:1162, community: traps, version: v1 }
  auditLog: { folder: audit, mode: writes, maxFiles: 3 }
  agentxListen: tcp:127.0.0.1:1705
manager:
  defaults: { community: public, timeoutMs: 2000, retries: 1 }
  targets:
    core: { address: 192.0.2.1 }

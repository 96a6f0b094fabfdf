$schema: mibkit.schema.json
version: 1
agent:
  listen: [127.0.0.1:1161, "tcp:[::1]:1161"]
  system:
    description: A sample
    objectId: 1.3.6.1.4.1.32473.3
    contact: ops@example.com
    name: cabinet
    location: Rack 4
    services: 64
  engineId: 80007ed90473616d706c65
  communities:
    - { community: sample-public, access: read }
    - community: { env: SAMPLE_COMMUNITY }
      access: write
      view: basics
      sources: [192.0.2.0/24, "2001:db8::/32"]
      context: lab
      name: lab-writers
      versions: [v2c]
  users:
    - name: ops
      auth: { protocol: sha256, password: { file: auth.txt } }
      priv: { protocol: aes, password: sample-priv-secret }
      group: operators
      level: authNoPriv
    - name: alarms
      auth: { protocol: sha, key: "0102030405060708090a0b0c0d0e0f1011121314" }
      priv: { protocol: aes256c, masterKey: "14131211100f0e0d0c0b0a090807060504030201" }
      access: notify
      engineId: 80007ed9046f74686572
  groups:
    operators:
      - { read: all, write: basics, notify: standard, context: lab, model: usm, level: authPriv }
      - { read: basics, contextPrefix: "" }
  views:
    basics:
      include: [system, "samplePortEntry.*.300", { subtree: 1.3.6.1.2.1.2.2.1.0.3, mask: ffa0 }]
      exclude: [sysContact]
  mibs:
    - ../compiled/SAMPLE-MIB.mib.json
    - { input: ../compiled/SAMPLE-V1-MIB.mib.json, context: lab, db: volatile }
  mibPath: [../sources]
  cache: false
  recordings: [../sources/device.snmprec, { file: ../sources/device.snmprec, context: lab }]
  contexts: [spare]
  stateDir: ../state
  db: persistent
  stores: { shared: "postgres://acme@db.example.com/snmp" }
  trapTargets:
    - sample-traps@192.0.2.9:162
    - { address: 192.0.2.10, version: v1, community: sample-old, view: basics, context: lab }
    - address: tcp:192.0.2.11:162
      name: centre
      type: inform
      user: alarms
      level: authPriv
      notifyName: urgent
      timeoutMs: 5000
      retries: 1
      filter: { exclude: [coldStart] }
  notifications:
    coldStart: false
    authenticationFailure: false
    maxPendingInforms: 10
    sourceAddress: 192.0.2.1
    agentAddress: 192.0.2.2
  auditLog:
    folder: ../audit
    mode: writes
    maxBytes: 2048
    maxFiles: 3
    hideCommunities: true
    secretObjects: [1.3.6.1.4.1.32473.3.1.8]
  agentxListen: [agentx.sock, "tcp:127.0.0.1:1705"]
  agentxMaster: tcp:127.0.0.1:705
  agentxPriority: 100
  limits: { maxMessageSize: 1472, maxRepetitions: 50, maxRequestsInFlight: 20 }
  tcp: { maxConnections: 4, maxMessageSize: 8192, idleTimeoutMs: 9000 }
  handlerTimeoutMs: 500
  control: false
  verbosity: { security: info }
manager:
  defaults: { version: v2c, community: { env: SAMPLE_COMMUNITY }, timeoutMs: 2000, retries: 2, maxRepetitions: 10 }
  targets:
    core:
      address: 192.0.2.1
      version: v3
      user: { name: ops, auth: { protocol: sha256, password: { file: auth.txt } } }
      level: authNoPriv
      context: lab
  listen:
    addresses: [127.0.0.1:1162]
    communities: [sample-traps]
    users:
      - name: alarms
        auth: { protocol: sha512, password: sample-auth-secret }
        engineId: 80007ed90473616d706c65
    engineId: 80007ed9046f74686572
    auditLog: received

// Mutated datagrams, in bursts that the agent's socket has room for. A sound request ends each burst, and
// its answer tells both that the burst was read and that the agent still answers.
import { createSocket, type Socket } from "node:dgram";
import { once } from "node:events";
import type { Session } from "@mibkit/manager";
import type { EngineAge } from "@mibkit/usm";
import { Random } from "../random.js";
import { mutatedMessage } from "../seeds/messages.js";

const BURST_DATAGRAMS = 50;
const BURST_BYTES = 60_000;
const MAX_DATAGRAM_BYTES = 65_507;

export class Flood {
  #sent = 0;

  private constructor(
    private readonly socket: Socket,
    private readonly probe: Session,
    private readonly seed: number,
  ) {}

  static async open(port: number, probe: Session, seed: number): Promise<Flood> {
    const socket = createSocket("udp4").bind(0, "127.0.0.1");
    socket.connect(port, "127.0.0.1");
    await once(socket, "connect");
    // A dead agent shows in the probe.
    socket.on("error", () => undefined);
    return new Flood(socket, probe, seed);
  }

  /** Goes on until `total` have been sent, and gives the number of sound requests among them. */
  async sendUpTo(total: number): Promise<number> {
    let probes = 0;
    for (; this.#sent < total; probes++) {
      const age = await this.#askAge();
      const end = Math.min(total, this.#sent + BURST_DATAGRAMS);
      for (let bytes = 0; this.#sent < end && bytes < BURST_BYTES; this.#sent++) {
        const datagram = mutatedMessage(new Random(this.seed, this.#sent), age).subarray(
          0,
          MAX_DATAGRAM_BYTES,
        );
        this.socket.send(datagram);
        bytes += datagram.length;
      }
    }
    await this.#askAge();
    return probes + 1;
  }

  close(): void {
    this.socket.close();
  }

  async #askAge(): Promise<EngineAge> {
    const [boots, time] = await this.probe.get(["1.3.6.1.6.3.10.2.1.2.0", "1.3.6.1.6.3.10.2.1.3.0"]);
    return { engineBoots: Number(boots.plain), engineTime: Number(time.plain) };
  }
}

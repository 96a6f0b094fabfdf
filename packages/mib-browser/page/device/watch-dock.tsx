import { useEffect, useRef, useState } from "preact/hooks";
import type { Device, Reading, Sample } from "../../src/protocol.js";
import { askDevice, messageOf } from "../api.js";
import { IconButton } from "../parts/icons.js";
import { nodeHref } from "../route.js";
import { Chart, formatQuantity } from "./chart.js";
import { useDevice } from "./device-context.js";
import { isCounter, toPoint, withPoint, type Point } from "./rates.js";

const INTERVALS_S = [1, 2, 5, 10, 30, 60];
const EVENTS = {
  restart: "The device restarted, at the dashed line.",
  reset: "The counter was cleared, at the dashed line.",
};

/** The charts, which stay while one browses. */
export function WatchDock() {
  const { connection, watched } = useDevice();
  if (!connection || watched.length === 0) return null;
  return (
    <aside class="dock" aria-label="Watched values">
      {watched.map((reading) => (
        <Watch key={reading.oid} device={connection.device} reading={reading} />
      ))}
    </aside>
  );
}

/** Samples a value for as long as there is an interval. A request starts only when the last has ended. */
function useSeries(device: Device, oid: string, intervalMs: number | undefined) {
  const [points, setPoints] = useState<readonly Point[]>([]);
  const [problem, setProblem] = useState<string>();
  const previous = useRef<Sample>();

  useEffect(() => {
    if (intervalMs === undefined) return undefined;
    const stop = new AbortController();
    const add = (point: Point) => setPoints((before) => withPoint(before, point));
    let timer: number | undefined;
    async function poll() {
      try {
        const sample = await askDevice<Sample>("sample", device, { oid }, stop.signal);
        add(toPoint(previous.current, sample));
        previous.current = sample;
        setProblem(sample.reading.missing && sample.reading.text);
      } catch (error) {
        if (stop.signal.aborted) return;
        if (previous.current) add({ timeMs: previous.current.timeMs });
        setProblem(messageOf(error));
      }
      if (!stop.signal.aborted) timer = setTimeout(() => void poll(), intervalMs);
    }
    void poll();
    return () => {
      stop.abort();
      clearTimeout(timer);
    };
  }, [intervalMs]);

  return { points, problem };
}

function Watch({ device, reading: { oid, name, type, units } }: { device: Device; reading: Reading }) {
  const { unwatch } = useDevice();
  const [seconds, setSeconds] = useState(1);
  const [isPaused, setPaused] = useState(false);
  const { points, problem } = useSeries(device, oid, isPaused ? undefined : seconds * 1000);
  const isRate = isCounter(type);
  const latest = points.at(-1)?.value;
  const event = points.findLast((point) => point.event)?.event;
  const unit = isRate ? `${units ?? ""} per second` : (units ?? (type === "TimeTicks" ? "ticks" : ""));

  return (
    <figure class="card watch" aria-label={name}>
      <figcaption>
        <a href={nodeHref(oid)}>{name}</a>
        <select
          aria-label="Interval"
          value={seconds}
          onInput={(event) => setSeconds(Number(event.currentTarget.value))}
        >
          {INTERVALS_S.map((each) => (
            <option value={each}>every {each} s</option>
          ))}
        </select>
        <IconButton
          icon={isPaused ? "play" : "pause"}
          label={isPaused ? "Resume" : "Pause"}
          onClick={() => setPaused(!isPaused)}
        />
        <IconButton icon="close" label={`Stop watching ${name}`} onClick={() => unwatch(oid)} />
      </figcaption>
      <p class="watch-value">
        {latest !== undefined && (
          <>
            <strong>{formatQuantity(latest)}</strong> {unit}
          </>
        )}
        {latest === undefined &&
          !problem &&
          (isRate ? "A rate needs two samples…" : "Waiting for the device…")}
        <span class="watch-problem" role="status" title={problem}>
          {problem ?? (event && EVENTS[event])}
        </span>
      </p>
      <Chart points={points} fromZero={isRate} label={`Chart of ${name}`} />
    </figure>
  );
}

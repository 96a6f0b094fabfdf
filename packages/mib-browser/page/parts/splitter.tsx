const [MIN_WIDTH, MAX_WIDTH, KEY_STEP] = [200, 720, 24];

export function Splitter({ width, onResize }: { width: number; onResize: (width: number) => void }) {
  const resize = (wanted: number) => onResize(Math.min(MAX_WIDTH, Math.max(MIN_WIDTH, wanted)));
  return (
    <div
      class="splitter"
      role="separator"
      tabIndex={0}
      aria-label="Width of the tree"
      aria-orientation="vertical"
      aria-valuenow={width}
      aria-valuemin={MIN_WIDTH}
      aria-valuemax={MAX_WIDTH}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId)) resize(Math.round(event.clientX));
      }}
      onKeyDown={({ key }) => {
        if (key === "ArrowLeft" || key === "ArrowRight")
          resize(width + (key === "ArrowLeft" ? -KEY_STEP : KEY_STEP));
      }}
    />
  );
}

import { useEffect, useRef, useState } from "preact/hooks";
import type { LibraryStatus } from "../src/protocol.js";
import { HomePage, type ReadyStatus } from "./browse/home-page.js";
import { ModulePage } from "./browse/module-page.js";
import { ModulesPage } from "./browse/modules-page.js";
import { NodePage } from "./browse/node-page.js";
import { SearchBox } from "./browse/search-box.js";
import { Tree } from "./browse/tree.js";
import { DeviceButton } from "./device/connect-dialog.js";
import { DeviceProvider } from "./device/device-context.js";
import { WatchDock } from "./device/watch-dock.js";
import { Icon, Logo } from "./parts/icons.js";
import { Splitter } from "./parts/splitter.js";
import { count, ErrorState } from "./parts/states.js";
import { ThemeButton } from "./parts/theme-button.js";
import { HOME_HREF, MODULES_HREF, useRoute } from "./route.js";
import { useRead } from "./use-read.js";

export function App() {
  const { result, error, retry } = useRead<LibraryStatus>("status", {}, ({ state }) => state === "loading");
  if (result?.state === "ready") return <Workspace status={result} />;
  return (
    <main class="splash">
      <Logo />
      {error ? (
        <ErrorState title="The MIB browser cannot start" message={error} retry={retry} />
      ) : (
        <Compiling {...result} />
      )}
    </main>
  );
}

function Compiling({ done = 0, total = 0 }: { done?: number; total?: number }) {
  return (
    <div class="state" role="status">
      <h2>Reading the MIBs</h2>
      {total > 0 ? <progress value={done} max={total} /> : <progress />}
      {total > 0 && (
        <p>
          {done.toLocaleString("en")} of {count(total, "module")}. Later starts use the cache.
        </p>
      )}
    </div>
  );
}

function Workspace({ status }: { status: ReadyStatus }) {
  const route = useRoute();
  const [shownOid, setShownOid] = useState<string>();
  const [treeWidth, setTreeWidth] = useState(360);
  const main = useRef<HTMLElement>(null);
  const subject = "id" in route ? route.id : "name" in route ? route.name : route.page;
  useEffect(() => main.current?.scrollTo(0, 0), [subject]);

  return (
    <DeviceProvider allowSet={status.allowSet}>
      <div class="workspace" style={{ "--tree-width": `${treeWidth}px` }}>
        <header class="top-bar">
          <a class="brand" href={HOME_HREF}>
            <Logo />
            <strong>mibkit</strong> <span>MIB browser</span>
          </a>
          <SearchBox />
          <div class="top-actions">
            <a class="button quiet" href={MODULES_HREF}>
              <Icon name="module" /> Modules
            </a>
            <ThemeButton />
            <DeviceButton />
          </div>
        </header>
        <Tree
          startOid={route.page === "node" ? undefined : status.startOid}
          selectedOid={route.page === "node" ? shownOid : undefined}
        />
        <Splitter width={treeWidth} onResize={setTreeWidth} />
        <main ref={main}>
          {route.page === "home" && <HomePage status={status} />}
          {route.page === "modules" && <ModulesPage />}
          {route.page === "node" && <NodePage id={route.id} onShown={setShownOid} />}
          {route.page === "module" && <ModulePage key={route.name} {...route} />}
        </main>
        <WatchDock />
      </div>
    </DeviceProvider>
  );
}

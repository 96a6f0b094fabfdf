import { useLayoutEffect, useState } from "preact/hooks";
import { IconButton } from "./icons.js";

const KEY = "mibkit-theme";

/** Where the web browser blocks storage, even looking at it throws. */
function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

/** The system's scheme holds until the button is pressed. */
export function ThemeButton() {
  const [chosen, setChosen] = useState(() => storage()?.getItem(KEY));
  useLayoutEffect(() => {
    document.documentElement.style.colorScheme = chosen ?? "";
  }, [chosen]);

  function toggle() {
    const isDark = chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    const next = isDark ? "light" : "dark";
    storage()?.setItem(KEY, next);
    setChosen(next);
  }
  return <IconButton icon="theme" label="Switch between light and dark" onClick={toggle} />;
}

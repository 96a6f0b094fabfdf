import { useLayoutEffect, useState } from "preact/hooks";
import { IconButton } from "./icons.js";

const KEY = "mibkit-theme";

/** The system's scheme holds until the button is pressed. */
export function ThemeButton() {
  const [chosen, setChosen] = useState(() => localStorage.getItem(KEY));
  useLayoutEffect(() => {
    document.documentElement.style.colorScheme = chosen ?? "";
  }, [chosen]);

  function toggle() {
    const isDark = chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    const next = isDark ? "light" : "dark";
    localStorage.setItem(KEY, next);
    setChosen(next);
  }
  return <IconButton icon="theme" label="Switch between light and dark" onClick={toggle} />;
}

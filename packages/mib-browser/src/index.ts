export { startBrowser, type MibBrowser, type MibBrowserOptions } from "./browser.js";

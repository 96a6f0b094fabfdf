export { startBrowser, type Browser, type BrowserOptions } from "./browser.js";

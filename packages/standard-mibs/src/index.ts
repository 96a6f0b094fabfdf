export { isStandardMibName, STANDARD_MIB_NAMES, standardMib, type StandardMibName } from "./catalogue.js";
